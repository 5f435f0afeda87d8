package org.qsvt4j.emulator.internal.dense;

/**
 * {@link DenseKernel#realLanes} and {@link DenseKernel#complexLanes} for registers of 128 bits.
 * Java 17 has no instruction for a shuffle of two doubles, so only a gate on qubit 0 is scalar.
 */
final class TwoLaneMixing {
  private static final int LANES = 2;

  private TwoLaneMixing() {}

  static void real(double[] a, int base, int free, double[] m) {
    int parts = free | LANES;
    int subset = 0;
    do {
      int i = base + subset;
      double low = a[i];
      double high = a[i + 1];
      a[i] = m[0] * low + m[2] * high;
      a[i + 1] = m[1] * high + m[3] * low;
      subset = (subset - parts) & parts;
    } while (subset != 0);
  }

  static void complex(double[] a, int base, int free, double[] m) {
    int subset = 0;
    do {
      int i = base + subset;
      double re0 = a[i];
      double re1 = a[i + 1];
      double im0 = a[i + 2];
      double im1 = a[i + 3];
      a[i] = m[0] * re0 + m[4] * re1 - (m[2] * im0 + m[6] * im1);
      a[i + 1] = m[1] * re1 + m[5] * re0 - (m[3] * im1 + m[7] * im0);
      a[i + 2] = m[0] * im0 + m[4] * im1 + (m[2] * re0 + m[6] * re1);
      a[i + 3] = m[1] * im1 + m[5] * im0 + (m[3] * re1 + m[7] * re0);
      subset = (subset - free) & free;
    } while (subset != 0);
  }
}
