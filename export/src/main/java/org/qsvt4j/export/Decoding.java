package org.qsvt4j.export;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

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

  private Decoding(Manifest manifest, long shots, long[] hits, long accepted) {
    this.manifest = manifest;
    this.shots = shots;
    this.hits = hits;
    this.accepted = accepted;
  }

  /**
   * Decodes the counts of an exported circuit.
   *
   * @throws IllegalArgumentException if their bit order is unknown, if they do not fit the
   *     manifest, or if no shot is accepted
   */
  public static Decoding of(Counts counts, Manifest manifest) {
    requireMatch(counts, manifest);
    BitOrder order =
        counts
            .bitOrder()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the counts do not show their bit order, so it must be given"));
    long[] hits = new long[manifest.dimension()];
    long accepted = 0;
    for (Map.Entry<String, Long> outcome : counts.table().entrySet()) {
      StringBuilder bits = new StringBuilder(outcome.getKey());
      BigInteger state =
          new BigInteger((order == BitOrder.BRAKET ? bits.reverse() : bits).toString(), 2);
      if (state.bitLength() <= manifest.systemQubits()) {
        accepted += outcome.getValue();
        if (state.bitLength() < Integer.SIZE && state.intValue() < hits.length) {
          hits[state.intValue()] = outcome.getValue();
        }
      }
    }
    if (Arrays.stream(hits).sum() == 0) {
      throw new IllegalArgumentException(
          "none of the "
              + counts.shots()
              + " shots was accepted"
              + (accepted > 0 ? " on an entry of x" : "")
              + ", so they say nothing about x; check the bit order (read as "
              + order
              + "), take more shots, or export with --amplify auto");
    }
    return new Decoding(manifest, counts.shots(), hits, accepted);
  }

  private static void requireMatch(Counts counts, Manifest manifest) {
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
    if (!counts.fits(manifest.qubits())) {
      throw new IllegalArgumentException(
          "the counts have "
              + counts.bits()
              + " bits, but the manifest's circuit has "
              + manifest.qubits()
              + " qubits; they must come from that circuit, with each qubit measured once");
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
        .mapToDouble(i -> scale(i) * Math.sqrt(share(i)))
        .toArray();
  }

  /** Returns the standard error of each magnitude. It does not cover a device's own errors. */
  public double[] standardErrors() {
    return IntStream.range(0, hits.length)
        .mapToDouble(i -> scale(i) * Math.sqrt((1 - share(i)) / (4.0 * shots)))
        .toArray();
  }

  private double share(int i) {
    return (double) hits[i] / shots;
  }

  private double scale(int i) {
    return manifest.scale().abs()
        * manifest.columnScale().map(factors -> factors.get(i).abs()).orElse(1.0);
  }
}
