package org.qsvt4j.export;

import java.util.List;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Register;

/**
 * What an OpenQASM file holds: a unitary circuit, and the measurements that follow it.
 *
 * <p>Registers are laid end to end in the order of their declaration, so qubit 0 and bit 0 are the
 * first elements of the first registers.
 *
 * @param bits the number of classical bits; one that nothing is measured into stays 0
 * @param measurements at most one for each bit, in ascending order of bit
 * @param resets the qubits that the file resets before any gate changes them. The circuit leaves
 *     that out, so it does what the file does only if they start at 0.
 * @param warnings what was skipped, renumbered, or is read differently by other tools
 */
public record QasmProgram(
    Circuit circuit,
    int bits,
    List<Measurement> measurements,
    Register resets,
    List<String> warnings) {
  public QasmProgram {
    measurements = List.copyOf(measurements);
    warnings = List.copyOf(warnings);
  }

  public QasmProgram(Circuit circuit, int bits, List<Measurement> measurements) {
    this(circuit, bits, measurements, Register.of(), List.of());
  }

  /** The final measurement of a qubit into a bit. */
  public record Measurement(int qubit, int bit) {}
}
