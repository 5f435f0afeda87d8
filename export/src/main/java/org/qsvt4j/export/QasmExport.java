package org.qsvt4j.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.SolverCircuit;
import org.qsvt4j.circuits.lowering.Resources;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.export.Manifest.Part;
import org.qsvt4j.export.QasmSource.Section;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.AtomicFile;

/**
 * A QSVT circuit, or its oracle, made ready for one target. The text is streamed, so memory does
 * not grow with the degree.
 */
public final class QasmExport {
  /** 200 times what Braket takes. */
  private static final double MAX_BYTES = 1e9;

  private final BlockEncoding oracle;
  private final Optional<SolverCircuit> qsvt;
  private final QasmTarget target;
  private final QasmText text;
  private final boolean measure;

  private QasmExport(BlockEncoding oracle, Optional<SolverCircuit> qsvt, QasmTarget target) {
    this.oracle = oracle;
    this.qsvt = qsvt;
    this.target = Objects.requireNonNull(target, "target");
    text = target.text(source());
    measure = qsvt.isPresent() && target.measures();
  }

  private QasmExport(QasmExport measured) {
    oracle = measured.oracle;
    qsvt = measured.qsvt;
    target = measured.target;
    text = measured.text;
    measure = false;
  }

  /** Exports the whole circuit. Except for PennyLane, it ends by measuring qubit i into c[i]. */
  public static QasmExport of(QsvtCircuit qsvt, QasmTarget target) {
    return of(qsvt.general(), target);
  }

  /** As {@link #of(QsvtCircuit, QasmTarget)}, for any algorithm. */
  public static QasmExport of(SolverCircuit solver, QasmTarget target) {
    return new QasmExport(solver.oracle(), Optional.of(solver), target);
  }

  /** Exports one call of an oracle, with no measurements. */
  public static QasmExport of(BlockEncoding oracle, QasmTarget target) {
    return new QasmExport(oracle, Optional.empty(), target);
  }

  public QasmExport withoutMeasurements() {
    return new QasmExport(this);
  }

  /** Returns the counts of the file, with its {@code gate} definitions expanded. */
  public Resources resources() {
    return text.resources();
  }

  /** Returns a warning for each vendor's limit on gates that the circuit passes. */
  public List<String> warnings() {
    return warnings(OptionalLong.empty());
  }

  /** Returns a warning for each vendor's limit that a written file passes, on gates or on bytes. */
  public List<String> warnings(Path written) throws IOException {
    return warnings(OptionalLong.of(Files.size(written)));
  }

  private List<String> warnings(OptionalLong bytes) {
    return Stream.concat(
            text.warnings().stream(), VendorLimits.exceeded(target, resources(), bytes).stream())
        .toList();
  }

  /** Refuses a file that would have more than about 1 GB. Writing does not call this by itself. */
  public void requireModestSize() {
    double bytes = text.estimatedBytes();
    if (bytes > MAX_BYTES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the file would have about %,.1f GB, and the limit is %.0f GB; %sallow a larger withError, take Resources for the costs alone, or write it without this check",
              bytes / 1e9,
              MAX_BYTES / 1e9,
              target.isLowered() ? "use the target structured, " : ""));
    }
  }

  /**
   * Returns the manifest, whose scale takes in the global phase that a flat target leaves out.
   *
   * @param dimension the number of entries of x
   * @param scale the factor from the circuit's amplitudes to x; for an oracle, its α
   * @param columnScale a further factor for each entry, if A was preconditioned
   */
  public Manifest manifest(int dimension, Complex scale, Optional<ComplexVector> columnScale) {
    Complex phase = Complex.polar(1, text.globalPhase());
    return new Manifest(
        target,
        qsvt.isPresent() ? Part.CIRCUIT : Part.ORACLE,
        dimension,
        resources().qubits(),
        solutionQubits(),
        oracle.alpha(),
        scale.times(phase),
        columnScale);
  }

  /**
   * Writes the QASM file, and its manifest {@linkplain Manifest#beside beside} it. Both are
   * complete before either replaces an earlier file, and the earlier manifest goes first, so that
   * no failure leaves a circuit with another's manifest.
   */
  public void write(Path file, Manifest manifest) throws IOException {
    Path manifestFile = Manifest.beside(file);
    AtomicFile.writeText(
        manifestFile,
        json -> {
          ManifestJson.write(manifest, json);
          json.flush();
          AtomicFile.writeText(
              file,
              qasm -> {
                writeTo(qasm);
                qasm.flush();
                Files.deleteIfExists(manifestFile);
              });
        });
  }

  /** Streams the QASM text alone. */
  public void writeTo(Writer out) throws IOException {
    text.write(out, measure);
  }

  private QasmSource source() {
    List<Section> sections =
        List.of(
            new Section(
                "system",
                "s",
                solutionQubits(),
                "the index into the vector, least significant qubit first"),
            new Section(
                "flag",
                "f",
                oracle.systemQubits() - solutionQubits(),
                "1 outside the columns of A"),
            new Section("ancilla", "a", oracle.ancillas(), "the oracle's own qubits"),
            new Section(
                "signal", "sig", qsvt.isPresent() ? 1 : 0, "the qubit that the phase angles turn"));
    IdentityHashMap<Circuit, String> comments = new IdentityHashMap<>();
    boolean augmented = solutionQubits() < oracle.systemQubits();
    comments.put(
        oracle.circuit(),
        "The oracle: with all ancillas 0 before and after, it applies "
            + (augmented ? "[A, -b / norm]" : "A")
            + " / "
            + oracle.alpha()
            + ".");
    qsvt.ifPresent(
        whole ->
            comments.put(
                whole.preparation(),
                augmented
                    ? "Selects the column that holds b."
                    : "Takes the system from 0 to b / |b|."));
    return new QasmSource(circuit(), sections, header(), comments);
  }

  private int solutionQubits() {
    return qsvt.map(SolverCircuit::solutionQubits).orElse(oracle.systemQubits());
  }

  private Circuit circuit() {
    return qsvt.map(SolverCircuit::circuit)
        .orElseGet(() -> Circuit.of("call", oracle.qubits(), Call.of(oracle.circuit())));
  }

  private List<String> header() {
    if (qsvt.isEmpty()) {
      return List.of("A block encoding, written by qsvt4j.");
    }
    PhaseSequence phases = qsvt.get().phases();
    long rounds = qsvt.get().rounds();
    return List.of(
        "Solves Ax = b by the quantum singular value transformation. Written by qsvt4j.",
        String.format(
            Locale.ROOT,
            "Degree %d, %s, alpha %.6g%s.",
            phases.degree(),
            phases,
            oracle.alpha(),
            rounds == 0 ? "" : ", rounds of amplitude amplification " + rounds),
        "Where all qubits but the system are 0, the amplitudes are proportional to x.",
        "The manifest, the .json file of the same name, holds the factor.");
  }
}
