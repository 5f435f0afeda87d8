package org.qsvt4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.examples.Example;
import org.qsvt4j.export.QasmProgram;
import org.qsvt4j.export.QasmReader;
import org.qsvt4j.solver.Solver;
import picocli.CommandLine.Option;

/** The options that choose the oracle. */
final class OracleOptions {
  /** The value of {@code --oracle} that names no file. */
  private static final String OWN = "example";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES} (default: auto).")
  private Encoding encoding = Encoding.AUTO;

  @Option(
      names = "--oracle",
      paramLabel = "FILE.qasm",
      description =
          "Your own oracle: its first qubits are the system, least significant first, and the rest"
              + " are ancillas. 'example' takes the example's hand-made one.")
  private Path file;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "The oracle's block is A/alpha (default: fitted).")
  private Double alpha;

  /** Returns the files that these options read. */
  List<Path> inputs() {
    return file == null || file.toString().equals(OWN) ? List.of() : List.of(file);
  }

  /** Returns the oracle of a problem that has no A. */
  BlockEncoding declared(Consumer<String> notices) throws IOException {
    throw new IllegalArgumentException("with no A, --oracle needs --oracle-system and --alpha");
  }

  /** Gives the solver its oracle. Under {@code paper}, that is by default the example's own. */
  Solver applyTo(Solver solver, Optional<Example> example, boolean paper, Consumer<String> notices)
      throws IOException {
    if (file != null && encoding != Encoding.AUTO) {
      throw new IllegalArgumentException("give --oracle or --encoding, not both");
    }
    if (!inputs().isEmpty()) {
      QasmProgram program = QasmReader.read(file);
      program.warnings().forEach(warning -> notices.accept("warning: " + file + ": " + warning));
      if (program.resets().size() > 0) {
        notices.accept(
            "warning: "
                + file
                + ": an oracle is unitary, so the reset of qubits "
                + program.resets()
                + " is left out");
      }
      Circuit circuit = program.circuit();
      return alpha == null ? solver.withOracle(circuit) : solver.withOracle(circuit, alpha);
    }
    if (alpha != null) {
      throw new IllegalArgumentException(
          "--alpha goes with --oracle FILE.qasm; every other oracle has an alpha of its own");
    }
    if (file != null || (paper && example.isPresent() && encoding == Encoding.AUTO)) {
      Optional<BlockEncoding> own = example.flatMap(Example::oracle);
      if (own.isPresent()) {
        return solver.withOracle(own.get());
      }
      String lack =
          example.flatMap(Example::emWave).isPresent()
              ? "the hand-made em-wave oracle needs two equal layers of real permittivity"
              : "only the examples em-wave, inverse-function and sine have a hand-made oracle";
      if (file != null) {
        throw new IllegalArgumentException(lack + "; leave out --oracle example");
      }
      notices.accept(lack + ", so --paper takes a built-in encoding");
    }
    return solver.withEncoding(encoding);
  }
}
