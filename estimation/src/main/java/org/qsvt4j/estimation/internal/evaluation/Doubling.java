package org.qsvt4j.estimation.internal.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.estimation.internal.curves.AngleSource;

/**
 * Multiplies out a {@link SmoothStretch} of n groups in about log₂ n steps.
 *
 * <p>Let s = cos φ = sin(ω/2). In the basis where W(s) is diagonal, moving every W to the two ends
 * turns angle number m from the middle into the {@link NearIdentity} (cos θ, i·sin θ·zᵐ), with z =
 * e^(2iφ) = −e^(−iω). If (a, b) is the product of the outer half, symmetry gives P(s) = −2·Im(ab)
 * at an even degree, where each half takes half of the middle angle, and −2·Im(ab·e^(iφ)) at an odd
 * one.
 *
 * <p>The sign in z undoes that of the angles. So the product E_L(q) of L groups from group q on,
 * with the phase of its place taken out, is as smooth in q as the curves, and a few dozen nodes
 * hold it. Then E_2L(q) = E_L(q)·E_L(q + L), with the second b turned by e^(−ipωL). L is a power of
 * two, so that argument is exact. The bits of n say which of these products make up the whole.
 */
public final class Doubling {
  private static final int SIGNALS_AT_ONCE = 64;

  /** Products need a few more terms than their factors. */
  private static final int SPARE_NODES = 12;

  private static final double SECONDS_PER_MULTIPLICATION = 1.5e-10;

  private final AngleSource firstHalf;
  private final long degree;
  private final SmoothStretch stretch;
  private final int period;
  private final List<DoublingLevel> levels;

  public Doubling(AngleSource firstHalf, long degree, SmoothStretch stretch) {
    this.firstHalf = firstHalf;
    this.degree = degree;
    this.stretch = stretch;
    period = stretch.curves().size();
    double[][] toSeries = DoublingLevel.toSeries(nodes(stretch));
    levels =
        IntStream.range(0, levelCount(stretch))
            .parallel()
            .mapToObj(level -> new DoublingLevel(stretch.groups(), 1L << level, toSeries))
            .toList();
  }

  private static int nodes(SmoothStretch stretch) {
    return (stretch.terms() + stretch.terms() / 8 + SPARE_NODES + 3) & -4;
  }

  private static int levelCount(SmoothStretch stretch) {
    return Long.SIZE - Long.numberOfLeadingZeros(stretch.groups());
  }

  static double predictedSeconds(SmoothStretch stretch, double signals) {
    double nodes = nodes(stretch);
    double products = 2 * nodes * nodes * (4 * signals + nodes);
    return SECONDS_PER_MULTIPLICATION * levelCount(stretch) * products;
  }

  public double[] polynomialAt(double[] signals) {
    return IntStream.range(0, (signals.length + SIGNALS_AT_ONCE - 1) / SIGNALS_AT_ONCE)
        .parallel()
        .map(batch -> batch * SIGNALS_AT_ONCE)
        .mapToObj(
            from ->
                batch(
                    Arrays.copyOfRange(
                        signals, from, Math.min(signals.length, from + SIGNALS_AT_ONCE))))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private double[] batch(double[] signals) {
    HalfProduct[] halves =
        Arrays.stream(signals).mapToObj(HalfProduct::new).toArray(HalfProduct[]::new);
    appendAngles(halves, 0, stretch.inner());
    double[][] products = groups(halves);
    for (int bit = 0; bit < levels.size(); bit++) {
      DoublingLevel level = levels.get(bit);
      if ((stretch.groups() >> bit & 1) == 1) {
        double[] pieces = DoublingLevel.times(level.toPiece, products)[0];
        for (int p = 0; p < halves.length; p++) {
          halves[p].append(NearIdentity.read(pieces, p), (long) period << bit);
        }
      }
      if (bit + 1 < levels.size()) {
        products = doubled(products, level, halves, (long) period << bit);
      }
    }
    appendAngles(halves, stretch.inner() + period * stretch.groups(), degree / 2 + 1);
    return Arrays.stream(halves).mapToDouble(half -> half.polynomial(degree % 2 == 1)).toArray();
  }

  /** Appends angles that are off the curves, with the signs of z taken out as on the curves. */
  private void appendAngles(HalfProduct[] halves, long from, long to) {
    double[] theta = new double[1];
    for (long m = from; m < to; m++) {
      firstHalf.read(degree / 2 - m, theta, 0, 1);
      double share = m == 0 && degree % 2 == 0 ? 0.5 : m % 2 == 0 ? 1 : -1;
      for (HalfProduct half : halves) {
        half.append(NearIdentity.of(share * theta[0]), 1);
      }
    }
  }

  /** Returns E₁ at each node, in one row for all signals. */
  private double[][] groups(HalfProduct[] halves) {
    double[][] products = new double[nodes(stretch)][4 * halves.length];
    for (int node = 0; node < products.length; node++) {
      double t = DoublingLevel.node(node, products.length);
      for (int r = 0; r < period; r++) {
        double theta = stretch.angle(r, t);
        NearIdentity angle = NearIdentity.of((stretch.inner() + r) % 2 == 0 ? theta : -theta);
        for (int p = 0; p < halves.length; p++) {
          double turn = -r * halves[p].omega;
          NearIdentity.read(products[node], p)
              .times(angle.turned(Math.cos(turn), Math.sin(turn)))
              .write(products[node], p);
        }
      }
    }
    return products;
  }

  /**
   * Where the turn w is near −1, as at s = 1, the two values of b nearly cancel, and their rounding
   * would add up to κ·2⁻⁵³ of P. So their sum is formed as b·(1 + w) + w·Δb, from a difference Δ
   * that is accurate by itself.
   */
  private static double[][] doubled(
      double[][] products, DoublingLevel level, HalfProduct[] halves, long angles) {
    double[][] firsts = DoublingLevel.times(level.toFirst, products);
    double[][] changes = DoublingLevel.times(level.toChange, products);
    for (int p = 0; p < halves.length; p++) {
      double cos = Math.cos(halves[p].omega * (double) angles / 2);
      double sin = -Math.sin(halves[p].omega * (double) angles / 2);
      double re = (cos - sin) * (cos + sin);
      double im = 2 * cos * sin;
      for (int node = 0; node < firsts.length; node++) {
        NearIdentity first = NearIdentity.read(firsts[node], p);
        NearIdentity change = NearIdentity.read(changes[node], p);
        NearIdentity onlyA = new NearIdentity(first.aRe(), first.aIm(), 0, 0);
        first
            .turned(2 * cos * cos, im)
            .plus(onlyA)
            .plus(change.turned(re, im))
            .plus(first.crossTerms(first.plus(change).turned(re, im)))
            .write(firsts[node], p);
      }
    }
    return firsts;
  }

  /** The product from the middle up to some angle m, and the phase e^(−iωm) of that place. */
  private static final class HalfProduct {
    final double omega;
    private final double s;
    private NearIdentity product = NearIdentity.ONE;
    private double re = 1;
    private double im;

    HalfProduct(double s) {
      this.s = s;
      omega = 2 * Math.asin(s);
    }

    void append(NearIdentity piece, long angles) {
      product = product.times(piece.turned(re, im));
      double cos = Math.cos(omega * (double) angles);
      double sin = -Math.sin(omega * (double) angles);
      double before = re;
      re = before * cos - im * sin;
      im = before * sin + im * cos;
    }

    double polynomial(boolean odd) {
      NearIdentity whole = odd ? product.turned(s, Math.sqrt((1 - s) * (1 + s))) : product;
      return -2 * whole.imaginaryProduct();
    }
  }
}
