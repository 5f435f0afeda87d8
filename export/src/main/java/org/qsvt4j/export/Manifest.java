package org.qsvt4j.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/**
 * What it takes to read an exported circuit's result. The system register is the lowest qubits.
 * Where all the others are zero, xᵢ = scale · amplitudeᵢ · columnScaleᵢ; for an oracle, A = scale ·
 * block.
 *
 * <p>This is the form for magnitudes with a known scale. {@link CircuitManifest} holds any
 * read-out.
 *
 * @param target the dialect of the QASM file
 * @param part what the QASM file holds
 * @param dimension the number of entries of x
 * @param qubits the number of qubits in the QASM file, workspace included
 * @param systemQubits the size of the system register
 * @param alpha the factor by which the oracle scales A down
 * @param scale the factor from amplitudes to x, with any global phase that the file leaves out
 * @param columnScale a further factor for each entry, if A was preconditioned
 */
public record Manifest(
    QasmTarget target,
    Part part,
    int dimension,
    int qubits,
    int systemQubits,
    double alpha,
    Complex scale,
    Optional<ComplexVector> columnScale) {
  /** What a QASM file holds. */
  public enum Part {
    /** The whole circuit that solves Ax = b. */
    CIRCUIT,
    /** One call of the block encoding. */
    ORACLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Manifest {
    CircuitManifest.requireSound(
        target, part, dimension, qubits, systemQubits, alpha, scale, columnScale);
  }

  /** Reads a manifest. A malformed one, or one of a newer format, is refused with the cause. */
  public static Manifest read(Path file) throws IOException {
    CircuitManifest whole = CircuitManifest.read(file);
    try {
      return whole.plain();
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** Returns where a QASM file's manifest goes: c.json for c.qasm. */
  public static Path beside(Path qasm) {
    String name = String.valueOf(qasm.getFileName());
    if (name.toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new IllegalArgumentException(
          "the circuit cannot be called "
              + qasm
              + ", which is its manifest's name; end it in .qasm");
    }
    int dot = name.lastIndexOf('.');
    return qasm.resolveSibling((dot > 0 ? name.substring(0, dot) : name) + ".json");
  }

  /** Writes this manifest as JSON, whole or not at all. */
  public void write(Path file) throws IOException {
    CircuitManifest.of(this).write(file);
  }

  /**
   * Returns x from the circuit's final state, or from just its first {@code dimension} amplitudes.
   */
  public ComplexVector solution(ComplexVector amplitudes) {
    return CircuitManifest.of(this).solution(amplitudes);
  }
}
