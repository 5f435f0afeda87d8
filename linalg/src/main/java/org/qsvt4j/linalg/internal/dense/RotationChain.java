package org.qsvt4j.linalg.internal.dense;

/**
 * Plane rotations of the neighbouring entries first, first + step, and so on. Each has a cosine of
 * at least zero, and is packed into one number from which both its cosine and its sine come back to
 * full relative accuracy (Stewart, 1976).
 */
final class RotationChain {
  private final int first;
  private final int step;
  private final double[] packed;

  RotationChain(int first, int step, int count) {
    this.first = first;
    this.step = step;
    packed = new double[count];
  }

  void set(int k, double cosine, double sine) {
    packed[k] = Math.abs(sine) <= cosine ? sine : Math.copySign(1 / cosine, sine);
  }

  void apply(Row x) {
    for (int k = 0; k < packed.length; k++) {
      rotate(x, first + k * step, packed[k]);
    }
  }

  void undo(Row x) {
    for (int k = packed.length - 1; k >= 0; k--) {
      rotate(x, first + k * step, -packed[k]);
    }
  }

  private void rotate(Row x, int i, double code) {
    boolean small = Math.abs(code) < 1;
    double lesser = small ? code : 1 / Math.abs(code);
    double greater = Math.sqrt(1 - lesser * lesser);
    double cosine = small ? greater : lesser;
    double sine = small ? lesser : Math.copySign(greater, code);
    int j = i + step;
    double re = x.re[i];
    double im = x.im[i];
    x.re[i] = cosine * re + sine * x.re[j];
    x.im[i] = cosine * im + sine * x.im[j];
    x.re[j] = cosine * x.re[j] - sine * re;
    x.im[j] = cosine * x.im[j] - sine * im;
  }
}
