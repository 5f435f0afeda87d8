package org.qsvt4j.emulator.internal.subspace;

/**
 * One oracle call of the recurrence, for a block B and its adjoint: with M one of the two and y =
 * M·u, it replaces v by −y − R(y + v), where R rotates each (even, odd) pair.
 *
 * <p>Both vectors lie in one array. Rows are handled in <em>units</em>, and a row's arithmetic is
 * the same whichever other units are swept with it.
 */
interface Kernel {
  /** The components of a row are the real even and odd parts, and then the imaginary ones. */
  int components();

  /** Returns the doubles that one vector takes, padding included. */
  int vectorLength();

  /** Returns where a component lies, from the start of its vector. */
  int index(int row, int component);

  int units();

  int unitOf(int row);

  /** Returns about how long a step over all rows takes on a core of today. */
  double stepNanos();

  /** Returns the step over some units, which are in ascending order. */
  Sweep sweep(boolean adjoint, int[] units);

  /** Returns by how many doubles to shift the vectors; see {@link Alignment}. */
  default int alignment(double[] memory, int scratch) {
    return 0;
  }

  /** One step over fixed rows, for the vectors that start at u and v. */
  @FunctionalInterface
  interface Sweep {
    void step(double[] memory, int u, int v, double cos, double sin);
  }
}
