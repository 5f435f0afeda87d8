package org.qsvt4j.emulator.internal.subspace;

import org.qsvt4j.linalg.ComplexVector;

/**
 * The two vectors of a {@link SeriesRun}, and the loop that takes them through pairs of oracle
 * calls. A pair is left −= 2B·right and then right += 2B†·left. The side that holds the source b
 * also gains the pair's weight times b, in its own step.
 */
abstract class Recurrence {
  final VectorLayout layout;
  final AlignedArray memory;
  final VectorLoops loops;

  /** Makes room for some more doubles after the source. */
  Recurrence(ReachedBlock block, VectorLayout layout, VectorLoops loops, long more) {
    this.layout = layout;
    this.loops = loops;
    memory = new AlignedArray(Math.toIntExact(layout.start(VectorLayout.SOURCE + 1) + more));
    layout.write(block.source, memory.data, layout.start(VectorLayout.SOURCE));
  }

  /** Returns about how long a pair takes on one core. */
  abstract double pairNanos();

  /** Returns the number of pairs of which a call of {@link #advance} should take a multiple. */
  abstract int round();

  /** Returns the most threads that it can keep busy. */
  abstract int width();

  abstract void advance(double[] weights, int from, int to, SpinningPool pool);

  /** Follows the arrays, which the garbage collector may have moved. */
  abstract void realign();

  final ComplexVector get(Side side) {
    return layout.read(memory.data, memory.start + layout.start(side));
  }

  final void set(Side side, ComplexVector values) {
    layout.write(values, memory.data, memory.start + layout.start(side));
  }
}
