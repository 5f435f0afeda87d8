package org.qsvt4j.estimation.internal.evaluation;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Keeps a register of signals in hand for a whole run of angles. It rounds as its twin does. */
final class SimdStepKernel implements StepKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  static boolean worthwhile() {
    return SPECIES.length() > 1 && SPECIES.length() <= Unitaries.PADDING;
  }

  @Override
  public void apply(Unitaries unitaries, double[] cosLessOne, double[] sin, int count) {
    for (int p = 0; p < unitaries.count; p += SPECIES.length()) {
      apply(unitaries, p, cosLessOne, sin, count);
    }
  }

  private static void apply(Unitaries u, int p, double[] cosLessOne, double[] sin, int count) {
    DoubleVector s = DoubleVector.fromArray(SPECIES, u.s, p);
    DoubleVector c = DoubleVector.fromArray(SPECIES, u.c, p);
    DoubleVector ar = DoubleVector.fromArray(SPECIES, u.aRe, p);
    DoubleVector ai = DoubleVector.fromArray(SPECIES, u.aIm, p);
    DoubleVector br = DoubleVector.fromArray(SPECIES, u.bRe, p);
    DoubleVector bi = DoubleVector.fromArray(SPECIES, u.bIm, p);
    for (int j = 0; j < count; j++) {
      DoubleVector co = DoubleVector.broadcast(SPECIES, cosLessOne[j]);
      DoubleVector si = DoubleVector.broadcast(SPECIES, sin[j]);
      DoubleVector xr = ar.add(ar.mul(co).sub(ai.mul(si)));
      DoubleVector xi = ai.add(ai.mul(co).add(ar.mul(si)));
      DoubleVector yi = bi.add(bi.mul(co).sub(br.mul(si)));
      DoubleVector yr = br.add(br.mul(co).add(bi.mul(si)));
      ar = xr.mul(s).sub(yi.mul(c));
      bi = yi.mul(s).add(xr.mul(c));
      br = yr.mul(s).sub(xi.mul(c));
      ai = xi.mul(s).add(yr.mul(c));
    }
    ar.intoArray(u.aRe, p);
    ai.intoArray(u.aIm, p);
    br.intoArray(u.bRe, p);
    bi.intoArray(u.bIm, p);
  }
}
