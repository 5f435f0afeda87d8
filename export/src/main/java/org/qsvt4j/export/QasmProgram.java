package org.qsvt4j.export;

import java.util.List;
import org.qsvt4j.circuits.Circuit;

/**
 * What an OpenQASM file holds: a unitary circuit, and the measurements that follow it.
 *
 * <p>Registers are laid end to end in the order of their declaration, so qubit 0 and bit 0 are the
 * first elements of the first registers.
 *
 * @param bits the number of classical bits; one that nothing is measured into stays 0
 * @param measurements at most one for each bit, in ascending order of bit
 */
public record QasmProgram(Circuit circuit, int bits, List<Measurement> measurements) {
  public QasmProgram {
    measurements = List.copyOf(measurements);
  }

  /** The final measurement of a qubit into a bit. */
  public record Measurement(int qubit, int bit) {}
}
