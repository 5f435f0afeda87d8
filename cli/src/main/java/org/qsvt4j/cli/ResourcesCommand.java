package org.qsvt4j.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.export.QasmTarget;
import org.qsvt4j.solver.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code qsvt resources}. */
@Command(
    name = "resources",
    description =
        "Count the circuit's qubits, gates, depth and shots, without unrolling or emulating it.",
    footer = "%nExample:%n  qsvt resources --example em-wave:nx=8 --amplify auto")
final class ResourcesCommand implements Callable<Integer> {
  @Mixin private ProblemOptions problem;
  @Mixin private Output output;

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description = "Whose gates to count: ${COMPLETION-CANDIDATES} (default: flat).")
  private QasmTarget target = QasmTarget.FLAT;

  @Mixin private PartOption part;
  @Mixin private ReadoutOptions readout;

  @Override
  public Integer call() throws IOException {
    readout.check(part);
    Plan plan = problem.plan(Emulator.of(Backend.AUTO), output::notice);
    if (!part.isOracle()) {
      problem.algorithm().adviseOn(plan, output::notice);
    }
    output.print(
        CostSummary.of(
            plan,
            target,
            part.value(),
            readout,
            part.export(plan, readout.load(plan, output::warn), target).resources()));
    return Exit.DONE;
  }
}
