package org.qsvt4j.emulator.internal.subspace;

import org.qsvt4j.estimation.PhaseSequence;

/** The rotations R(2θ) of a batch of steps. */
final class Turns {
  /** Below this, the series' first missing terms are under half a unit in the last place. */
  private static final double SMALL = 0x1p-8;

  final double[] cos;
  final double[] sin;
  int count;

  private final double[] theta;

  Turns(int capacity) {
    theta = new double[capacity];
    cos = new double[capacity];
    sin = new double[capacity];
  }

  /** Loads as many of the steps after {@code done} as there are and fit. */
  void load(PhaseSequence angles, long done) {
    count = (int) Math.min(theta.length, angles.degree() - 1 - done);
    angles.read(done + 1, theta, 0, count);
    for (int k = 0; k < count; k++) {
      double x = 2 * theta[k];
      double square = x * x;
      boolean small = Math.abs(x) < SMALL;
      cos[k] = small ? 1 - square * (0.5 - square * (1.0 / 24)) : Math.cos(x);
      sin[k] = small ? x - x * square * (1.0 / 6 - square * (1.0 / 120)) : Math.sin(x);
    }
  }

  /** Adds the batch's θ one by one, so that a total does not depend on where batches are cut. */
  double addTo(double total) {
    double sum = total;
    for (int k = 0; k < count; k++) {
      sum += theta[k];
    }
    return sum;
  }
}
