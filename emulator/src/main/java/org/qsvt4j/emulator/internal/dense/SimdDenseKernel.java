package org.qsvt4j.emulator.internal.dense;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The dense loops, a register at a time. No vector crosses a call of ours: where the compiler does
 * not inline such a call, it puts the vector on the heap.
 */
final class SimdDenseKernel implements DenseKernel {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** For each low qubit, the shuffle that exchanges the lanes that differ in it. */
  private static final List<VectorShuffle<Double>> PARTNERS =
      List.of(partners(1), partners(2), partners(4));

  private static VectorShuffle<Double> partners(int bit) {
    int[] source = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      source[lane] = (lane ^ bit) % LANES;
    }
    return VectorShuffle.fromArray(SPECIES, source, 0);
  }

  @Override
  public int laneQubits() {
    return Integer.numberOfTrailingZeros(LANES);
  }

  @Override
  public void phase(double[] a, int base, int free, double[] m) {
    DoubleVector x = DoubleVector.fromArray(SPECIES, m, 0);
    DoubleVector y = DoubleVector.fromArray(SPECIES, m, LANES);
    int subset = 0;
    do {
      int i = base + subset;
      DoubleVector re = DoubleVector.fromArray(SPECIES, a, i);
      DoubleVector im = DoubleVector.fromArray(SPECIES, a, i + LANES);
      x.mul(re).sub(y.mul(im)).intoArray(a, i);
      x.fma(im, y.mul(re)).intoArray(a, i + LANES);
      subset = (subset - free) & free;
    } while (subset != 0);
  }

  @Override
  public void realPairs(double[] a, int base, int free, int gap, double[] m) {
    DoubleVector m00 = DoubleVector.fromArray(SPECIES, m, 0);
    DoubleVector m01 = DoubleVector.fromArray(SPECIES, m, LANES);
    DoubleVector m10 = DoubleVector.fromArray(SPECIES, m, 2 * LANES);
    DoubleVector m11 = DoubleVector.fromArray(SPECIES, m, 3 * LANES);
    // A real matrix treats both parts alike, so they are one more free bit.
    int parts = free | LANES;
    int subset = 0;
    do {
      int i = base + subset;
      DoubleVector low = DoubleVector.fromArray(SPECIES, a, i);
      DoubleVector high = DoubleVector.fromArray(SPECIES, a, i + gap);
      m00.fma(low, m01.mul(high)).intoArray(a, i);
      m10.fma(low, m11.mul(high)).intoArray(a, i + gap);
      subset = (subset - parts) & parts;
    } while (subset != 0);
  }

  @Override
  public void complexPairs(double[] a, int base, int free, int gap, double[] m) {
    DoubleVector x00 = DoubleVector.fromArray(SPECIES, m, 0);
    DoubleVector y00 = DoubleVector.fromArray(SPECIES, m, LANES);
    DoubleVector x01 = DoubleVector.fromArray(SPECIES, m, 2 * LANES);
    DoubleVector y01 = DoubleVector.fromArray(SPECIES, m, 3 * LANES);
    DoubleVector x10 = DoubleVector.fromArray(SPECIES, m, 4 * LANES);
    DoubleVector y10 = DoubleVector.fromArray(SPECIES, m, 5 * LANES);
    DoubleVector x11 = DoubleVector.fromArray(SPECIES, m, 6 * LANES);
    DoubleVector y11 = DoubleVector.fromArray(SPECIES, m, 7 * LANES);
    int subset = 0;
    do {
      int i = base + subset;
      DoubleVector re0 = DoubleVector.fromArray(SPECIES, a, i);
      DoubleVector im0 = DoubleVector.fromArray(SPECIES, a, i + LANES);
      DoubleVector re1 = DoubleVector.fromArray(SPECIES, a, i + gap);
      DoubleVector im1 = DoubleVector.fromArray(SPECIES, a, i + gap + LANES);
      x00.fma(re0, x01.mul(re1)).sub(y00.fma(im0, y01.mul(im1))).intoArray(a, i);
      x00.fma(im0, x01.fma(im1, y00.fma(re0, y01.mul(re1)))).intoArray(a, i + LANES);
      x10.fma(re0, x11.mul(re1)).sub(y10.fma(im0, y11.mul(im1))).intoArray(a, i + gap);
      x10.fma(im0, x11.fma(im1, y10.fma(re0, y11.mul(re1)))).intoArray(a, i + gap + LANES);
      subset = (subset - free) & free;
    } while (subset != 0);
  }

  @Override
  public void realLanes(double[] a, int base, int free, int target, double[] m) {
    if (LANES == 2) {
      TwoLaneMixing.real(a, base, free, m);
      return;
    }
    VectorShuffle<Double> partners = PARTNERS.get(target);
    DoubleVector own = DoubleVector.fromArray(SPECIES, m, 0);
    DoubleVector other = DoubleVector.fromArray(SPECIES, m, LANES);
    int parts = free | LANES;
    int subset = 0;
    do {
      int i = base + subset;
      DoubleVector part = DoubleVector.fromArray(SPECIES, a, i);
      own.fma(part, other.mul(part.rearrange(partners))).intoArray(a, i);
      subset = (subset - parts) & parts;
    } while (subset != 0);
  }

  @Override
  public void complexLanes(double[] a, int base, int free, int target, double[] m) {
    if (LANES == 2) {
      TwoLaneMixing.complex(a, base, free, m);
      return;
    }
    VectorShuffle<Double> partners = PARTNERS.get(target);
    DoubleVector x0 = DoubleVector.fromArray(SPECIES, m, 0);
    DoubleVector y0 = DoubleVector.fromArray(SPECIES, m, LANES);
    DoubleVector x1 = DoubleVector.fromArray(SPECIES, m, 2 * LANES);
    DoubleVector y1 = DoubleVector.fromArray(SPECIES, m, 3 * LANES);
    int subset = 0;
    do {
      int i = base + subset;
      DoubleVector re0 = DoubleVector.fromArray(SPECIES, a, i);
      DoubleVector im0 = DoubleVector.fromArray(SPECIES, a, i + LANES);
      DoubleVector re1 = re0.rearrange(partners);
      DoubleVector im1 = im0.rearrange(partners);
      x0.fma(re0, x1.mul(re1)).sub(y0.fma(im0, y1.mul(im1))).intoArray(a, i);
      x0.fma(im0, x1.fma(im1, y0.fma(re0, y1.mul(re1)))).intoArray(a, i + LANES);
      subset = (subset - free) & free;
    } while (subset != 0);
  }
}
