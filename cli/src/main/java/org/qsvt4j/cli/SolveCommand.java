package org.qsvt4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.qsvt4j.examples.EmWave;
import org.qsvt4j.examples.Example;
import org.qsvt4j.linalg.io.MatrixFiles;
import org.qsvt4j.solver.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code qsvt solve}. */
@Command(
    name = "solve",
    description = "Emulate the circuit for Ax = b, and compare with classical inversion.",
    footer = "%nExample:%n  qsvt solve --example em-wave:nx=6 --out x.csv")
final class SolveCommand implements Callable<Integer> {
  @Mixin private ProblemOptions problem;
  @Mixin private EmulatorOptions emulator;
  @Mixin private Output output;

  @Option(names = "--out", paramLabel = "FILE", description = "Write x as .npy, .mtx or .csv.")
  private Path out;

  @Override
  public Integer call() throws IOException {
    OutputFiles.check(problem.inputs(), out, emulator.checkpoint());
    if (out != null) {
      MatrixFiles.requireVectorFormat(out);
    }
    Solution solution = problem.plan(emulator.emulator(output), output::notice).run();
    if (out != null) {
      Optional<EmWave> wave = problem.example().flatMap(Example::emWave);
      if (wave.isPresent() && out.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
        FieldTable.write(out, wave.get(), solution.x());
      } else {
        MatrixFiles.writeVector(out, solution.x());
      }
    }
    output.print(SolutionSummary.of(solution));
    return solution.passed() ? Exit.DONE : Exit.CHECK_FAILED;
  }
}
