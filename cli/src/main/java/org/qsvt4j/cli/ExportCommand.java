package org.qsvt4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.export.StructuredQasm;
import org.qsvt4j.linalg.internal.AtomicFile;
import org.qsvt4j.solver.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code qsvt export}. */
@Command(
    name = "export",
    description = "Write the circuit as OpenQASM 3.",
    footer = "%nExample:%n  qsvt export --example em-wave:nx=4 --out c.qasm")
final class ExportCommand implements Callable<Integer> {
  @Mixin private ProblemOptions problem;
  @Mixin private Output output;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The QASM file.")
  private Path out;

  @Option(names = "--no-measure", description = "Leave out the final measurements.")
  private boolean noMeasure;

  @Override
  public Integer call() throws IOException {
    OutputFiles.check(problem.inputs(), out);
    Plan plan = problem.plan(Emulator.of(Backend.AUTO), output::notice);
    AtomicFile.writeText(
        out, text -> StructuredQasm.write(plan.qsvt().circuit(), !noMeasure, text));
    output.print(
        new Summary()
            .put("qubits", plan.qsvt().qubits())
            .line("Wrote", "%s, on %d qubits", out, plan.qsvt().qubits()));
    return Exit.DONE;
  }
}
