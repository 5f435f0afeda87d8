package org.qsvt4j.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.qsvt4j.cli.console.Exit;
import org.qsvt4j.cli.console.Output;
import org.qsvt4j.cli.console.OutputFiles;
import org.qsvt4j.cli.summary.Summary;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.estimation.MetaparameterFit;
import org.qsvt4j.estimation.Metaparameters;
import org.qsvt4j.export.angles.AngleFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code qsvt fit}. */
@Command(
    name = "fit",
    description = "Fit the metaparameters of --method paper (the paper's stage I).",
    footer = "%nExample:%n  qsvt fit --kappas 20,40,60,80,100 --n-ampl 4 --out m.json")
public final class FitCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Where to write the metaparameters: JSON, or QuCF's layout for .hdf5.")
  private Path out;

  @Option(
      names = "--kappas",
      split = ",",
      paramLabel = "K",
      description = "The reference values of kappa (default: 10,20,...,650).")
  private double[] kappas;

  @Option(
      names = "--n-ampl",
      paramLabel = "N",
      description = "Terms in each amplitude (default: 5).")
  private Integer amplitudeTerms;

  @Option(names = "--n-sh", paramLabel = "N", description = "Terms in each envelope (default: 20).")
  private Integer envelopeTerms;

  @Option(
      names = "--degree",
      paramLabel = "D",
      description =
          "The odd degree of the largest reference (default: 23519 at kappa 650, and in that ratio).")
  private Long degree;

  @Option(
      names = "--eta",
      paramLabel = "H",
      description = "The scale in P(s) = eta/(kappa s) (default: 0.125).")
  private Double eta;

  @Option(
      names = "--method",
      paramLabel = "exact|minimize",
      description =
          "How the references are solved (default: exact). The paper's minimize gives the same angles, slowly.")
  private AngleMethod method;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    OutputFiles.check(List.of(), out);
    long start = System.nanoTime();
    Metaparameters result = fit().run();
    double seconds = (System.nanoTime() - start) / 1e9;
    AngleFiles.writeMetaparameters(out, result);
    // Away from the reference, where the method is used, and not where it was fitted.
    double trialKappa = 10 * result.referenceKappa();
    double paperError =
        AngleSettings.defaults()
            .withMetaparameters(result)
            .angles(trialKappa, 1e-3)
            .accuracy()
            .paperError()
            .orElse(Double.NaN);
    int amplitudes = result.positiveAmplitude().length;
    int envelopes = result.positiveEnvelope().length;
    output.print(
        new Summary()
            .put("referenceKappa", result.referenceKappa())
            .put("referenceAngleCount", result.referenceAngleCount())
            .put("eta", result.eta())
            .put("amplitudeTerms", amplitudes)
            .put("envelopeTerms", envelopes)
            .put("trialKappa", trialKappa)
            .put("paperError", paperError)
            .put("seconds", new Summary().put("fit", seconds))
            .line(
                "Reference",
                "kappa %.7g, %,d angles, eta %.4g",
                result.referenceKappa(),
                result.referenceAngleCount(),
                result.eta())
            .line("Terms", "%d in each amplitude, %d in each envelope", amplitudes, envelopes)
            .line("Paper's error", "%.2e, measured at kappa %.7g", paperError, trialKappa)
            .line("Time", "%.2f s", seconds)
            .line("Wrote", "%s", out));
    return Exit.DONE;
  }

  private MetaparameterFit fit() {
    MetaparameterFit fit = MetaparameterFit.defaults();
    fit = kappas == null ? fit : fit.withReferenceKappas(kappas);
    fit = amplitudeTerms == null ? fit : fit.withAmplitudeTerms(amplitudeTerms);
    fit = envelopeTerms == null ? fit : fit.withEnvelopeTerms(envelopeTerms);
    fit = degree == null ? fit : fit.withDegree(degree);
    fit = eta == null ? fit : fit.withEta(eta);
    return method == null ? fit : fit.withMethod(method);
  }
}
