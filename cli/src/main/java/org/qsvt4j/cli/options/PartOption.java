package org.qsvt4j.cli.options;

import org.qsvt4j.export.Manifest;
import org.qsvt4j.export.QasmExport;
import org.qsvt4j.export.QasmTarget;
import org.qsvt4j.export.Readout;
import org.qsvt4j.solver.Plan;
import picocli.CommandLine.Option;

/** The {@code --part} option of {@code export} and {@code resources}. */
public final class PartOption {
  @Option(
      names = "--part",
      paramLabel = "PART",
      description =
          "The whole circuit, or one call of the oracle: ${COMPLETION-CANDIDATES} (default: circuit).")
  private Manifest.Part part = Manifest.Part.CIRCUIT;

  public Manifest.Part value() {
    return part;
  }

  public boolean isOracle() {
    return part == Manifest.Part.ORACLE;
  }

  public QasmExport export(Plan plan, Readout readout, QasmTarget target) {
    return isOracle() ? QasmExport.ofOracle(plan, target) : QasmExport.of(plan, readout, target);
  }
}
