package org.qsvt4j.estimation;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Keeps a register of signals in hand for a whole run of angles. It rounds as its twin does. */
final class SimdStepKernel implements StepKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  static boolean worthwhile() {
    return SPECIES.length() > 1 && SPECIES.length() <= Unitaries.PADDING;
  }

  @Override
  public void apply(Unitaries unitaries, double[] cos, double[] sin, int count) {
    for (int p = 0; p < unitaries.count; p += SPECIES.length()) {
      apply(unitaries, p, cos, sin, count);
    }
  }

  private static void apply(Unitaries u, int p, double[] cos, double[] sin, int count) {
    DoubleVector s = DoubleVector.fromArray(SPECIES, u.s, p);
    DoubleVector c = DoubleVector.fromArray(SPECIES, u.c, p);
    DoubleVector ar = DoubleVector.fromArray(SPECIES, u.aRe, p);
    DoubleVector ai = DoubleVector.fromArray(SPECIES, u.aIm, p);
    DoubleVector br = DoubleVector.fromArray(SPECIES, u.bRe, p);
    DoubleVector bi = DoubleVector.fromArray(SPECIES, u.bIm, p);
    for (int j = 0; j < count; j++) {
      DoubleVector co = DoubleVector.broadcast(SPECIES, cos[j]);
      DoubleVector si = DoubleVector.broadcast(SPECIES, sin[j]);
      DoubleVector arKept = ar.mul(co);
      DoubleVector arLost = ai.mul(si);
      DoubleVector biKept = bi.mul(co);
      DoubleVector biLost = br.mul(si);
      DoubleVector aiTurned = ai.mul(co).add(ar.mul(si));
      DoubleVector brTurned = br.mul(co).add(bi.mul(si));
      ar = arKept.mul(s).sub(arLost.mul(s).add(biKept.sub(biLost).mul(c)));
      bi = biKept.mul(s).sub(biLost.mul(s).sub(arKept.sub(arLost).mul(c)));
      br = brTurned.mul(s).sub(aiTurned.mul(c));
      ai = aiTurned.mul(s).add(brTurned.mul(c));
    }
    ar.intoArray(u.aRe, p);
    ai.intoArray(u.aIm, p);
    br.intoArray(u.bRe, p);
    bi.intoArray(u.bIm, p);
  }
}
