package org.qsvt4j.emulator.internal.subspace;

/** Loops over whole stretches of one array. Every count is a multiple of {@link #STEP}. */
interface VectorLoops {
  /** No SIMD register that the loops use is longer. */
  int STEP = 8;

  /** Adds a multiple of one stretch to another. */
  void addScaled(double[] memory, int to, int from, int count, double factor);

  /**
   * Returns the sum of the products of two stretches.
   *
   * @param scratch at least {@link #STEP} doubles
   */
  double dot(double[] memory, int first, int second, int count, double[] scratch);

  /**
   * Leaves the dot products of a stretch with four consecutive rows at the start of the sums.
   *
   * @param sums at least four times {@link #STEP} doubles
   */
  void dotFour(double[] memory, int rows, int vector, int count, double[] sums);

  /** Adds multiples of four consecutive rows to a stretch. */
  void addFour(double[] memory, int rows, int to, int count, double[] factors);
}
