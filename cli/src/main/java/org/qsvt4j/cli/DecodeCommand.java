package org.qsvt4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.qsvt4j.export.BitOrder;
import org.qsvt4j.export.Decoding;
import org.qsvt4j.export.Manifest;
import org.qsvt4j.linalg.internal.AtomicFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code qsvt decode}. */
@Command(
    name = "decode",
    description = "Turn measured counts into the magnitudes |x_i|. Counts give no signs or phases.",
    footer = "%nExample:%n  qsvt decode counts.json --manifest c.json")
final class DecodeCommand implements Callable<Integer> {
  private static final int ENTRIES_SHOWN = 16;

  /** With fewer shots on an entry, its error is far from normal. */
  private static final int ENOUGH_HITS = 10;

  @Mixin private CountsOptions counts;

  @Option(
      names = "--manifest",
      required = true,
      paramLabel = "FILE",
      description = "The .json file that export wrote beside the circuit.")
  private Path manifestFile;

  @Option(names = "--out", paramLabel = "FILE", description = "Write every entry to a .csv file.")
  private Path out;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    OutputFiles.check(
        Stream.concat(counts.inputs().stream(), Stream.of(manifestFile)).toList(), out);
    if (out != null && !OutputFiles.hasExtension(out, ".csv")) {
      throw new IllegalArgumentException("cannot write " + out + ": its name must end in .csv");
    }
    Manifest manifest = Manifest.read(manifestFile);
    List<CountsOptions.Run> runs = counts.read(manifest, manifestFile, output::warn);
    BitOrder order = runs.get(0).order();
    Decoding decoding =
        Decoding.of(runs.stream().map(CountsOptions.Run::counts).toList(), manifest);
    long thin = Arrays.stream(decoding.hits()).filter(hits -> hits < ENOUGH_HITS).count();
    if (thin > 0) {
      output.warn(
          "fewer than "
              + ENOUGH_HITS
              + " shots fell on "
              + thin
              + " of the "
              + manifest.dimension()
              + " entries, so their standard errors are rough");
    }
    if (out != null) {
      writeCsv(decoding);
    }
    output.print(summary(decoding, order).put("readoutCorrected", counts.corrects()));
    return Exit.DONE;
  }

  private void writeCsv(Decoding decoding) throws IOException {
    double[] magnitudes = decoding.magnitudes();
    double[] errors = decoding.standardErrors();
    long[] hits = decoding.hits();
    AtomicFile.writeText(
        out,
        csv -> {
          csv.write("index,magnitude,standardError,hits\n");
          for (int i = 0; i < hits.length; i++) {
            csv.write(i + "," + magnitudes[i] + "," + errors[i] + "," + hits[i] + "\n");
          }
        });
  }

  private static Summary summary(Decoding decoding, BitOrder order) {
    double[] magnitudes = decoding.magnitudes();
    double[] errors = decoding.standardErrors();
    Summary summary =
        new Summary()
            .put("accepted", decoding.accepted())
            .put("shots", decoding.shots())
            .put("stray", decoding.stray())
            .put("bitOrder", order)
            .put("magnitudes", Arrays.stream(magnitudes).boxed().toList())
            .put("standardErrors", Arrays.stream(errors).boxed().toList())
            .put("hits", Arrays.stream(decoding.hits()).boxed().toList())
            .line(
                "Shots",
                "%,d accepted of %,d (%.3g%%), in %s bit order",
                decoding.accepted(),
                decoding.shots(),
                100.0 * decoding.accepted() / decoding.shots(),
                order);
    if (decoding.stray() > 0) {
      summary.line(
          "Stray", "%,d accepted shots fell past the end of x, which is noise", decoding.stray());
    }
    for (int i = 0; i < Math.min(magnitudes.length, ENTRIES_SHOWN); i++) {
      summary.line("|x[" + i + "]|", "%.5g +/- %.2g", magnitudes[i], errors[i]);
    }
    if (magnitudes.length > ENTRIES_SHOWN) {
      summary.line("...", "%,d entries in all, which --out FILE saves", magnitudes.length);
    }
    return summary.line(
        "Note", "counts give no signs or phases, and the errors cover shot noise only");
  }
}
