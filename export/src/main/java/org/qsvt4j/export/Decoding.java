package org.qsvt4j.export;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.export.internal.counts.Observable;
import org.qsvt4j.export.internal.counts.Shots;

/**
 * The magnitudes |xᵢ| that measured counts give. Counts hold no signs or phases.
 *
 * <p>With nᵢ accepted shots on entry i out of N in all, p = nᵢ/N and c = |scale · columnScaleᵢ|,
 * the estimate is c·√p, and its standard error from shot noise is c·√((1 − p)/4N), to first order.
 */
public final class Decoding {
  private static final int MAX_DIMENSION = 1 << 26;

  private final Manifest manifest;
  private final long shots;
  private final long[] hits;
  private final long accepted;
  private final Shots.Moments moments;

  private Decoding(Manifest manifest, Shots sample, int entryQubits) {
    this.manifest = manifest;
    shots = sample.total();
    Observable any = Observable.one(manifest.qubits());
    Observable onEntries = any.whereZero(IntStream.range(entryQubits, manifest.qubits()));
    accepted =
        sample.count(any.whereZero(IntStream.range(manifest.systemQubits(), manifest.qubits())));
    Shots.Moments raw = sample.uncorrected().byEntry(onEntries);
    hits =
        IntStream.range(0, manifest.dimension())
            .mapToLong(i -> Math.round(raw.mean(i) * shots))
            .toArray();
    moments = sample.byEntry(onEntries);
  }

  /**
   * Decodes the counts of an exported circuit.
   *
   * @throws IllegalArgumentException if their bit order is unknown, if they do not fit the
   *     manifest, or if no shot is accepted
   */
  public static Decoding of(Counts counts, Manifest manifest) {
    return of(List.of(counts), manifest);
  }

  /** Pools the counts of several runs of one circuit. */
  public static Decoding of(List<Counts> runs, Manifest manifest) {
    requireDecodable(manifest);
    int entryQubits = Integer.SIZE - Integer.numberOfLeadingZeros(manifest.dimension() - 1);
    entryQubits = Math.max(1, entryQubits);
    List<Shots.Run> tables =
        runs.stream()
            .map(
                counts ->
                    new Shots.Run(
                        counts.file().outcomes().onQubits(manifest.qubits(), note -> {}),
                        counts.correction()))
            .toList();
    Decoding decoding =
        new Decoding(manifest, new Shots(tables, manifest.qubits(), entryQubits), entryQubits);
    if (Arrays.stream(decoding.hits).sum() == 0) {
      throw new IllegalArgumentException(
          "none of the "
              + decoding.shots
              + " shots was accepted"
              + (decoding.accepted > 0 ? " on an entry of x" : "")
              + ", so they say nothing about x; check the bit order, take more shots, or export with --amplify auto");
    }
    return decoding;
  }

  private static void requireDecodable(Manifest manifest) {
    if (manifest.part() != Manifest.Part.CIRCUIT) {
      throw new IllegalArgumentException(
          "the manifest is that of an oracle, and only a whole circuit's counts give x");
    }
    if (manifest.dimension() > MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "the manifest's dimension is "
              + manifest.dimension()
              + ", and the limit for decoding is "
              + MAX_DIMENSION);
    }
  }

  public long shots() {
    return shots;
  }

  /** Returns the number of shots in which every post-selected qubit was zero. */
  public long accepted() {
    return accepted;
  }

  /** Returns how many accepted shots fell past the end of x, where only noise can put them. */
  public long stray() {
    return accepted - Arrays.stream(hits).sum();
  }

  /** Returns the number of accepted shots on each entry of x. */
  public long[] hits() {
    return hits.clone();
  }

  public double[] magnitudes() {
    return IntStream.range(0, hits.length)
        .mapToDouble(i -> scale(i) * Math.sqrt(Math.max(0, moments.mean(i))))
        .toArray();
  }

  /** Returns the standard error of each magnitude. It does not cover a device's own errors. */
  public double[] standardErrors() {
    return IntStream.range(0, hits.length).mapToDouble(i -> scale(i) * errorOfRoot(i)).toArray();
  }

  private double errorOfRoot(int i) {
    double variance = moments.variance(i) / shots;
    // A corrected share can lie within its own error of 0, where the slope of the root has no
    // bound.
    double share = Math.max(moments.mean(i), Math.sqrt(variance));
    return share > 0 ? Math.sqrt(variance / (4 * share)) : Math.sqrt(1 / (4.0 * shots));
  }

  private double scale(int i) {
    return manifest.scale().abs()
        * manifest.columnScale().map(factors -> factors.get(i).abs()).orElse(1.0);
  }
}
