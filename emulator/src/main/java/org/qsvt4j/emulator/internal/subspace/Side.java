package org.qsvt4j.emulator.internal.subspace;

/** The two vectors of the {@link Recurrence}. Each gains a multiple of a product with the other. */
enum Side {
  /** Gains −2B times the right vector. */
  LEFT(0, -2),
  /** Gains 2B† times the left vector. */
  RIGHT(1, 2);

  /** The number of its vector. */
  final int index;

  final double factor;

  Side(int index, double factor) {
    this.index = index;
    this.factor = factor;
  }

  Side other() {
    return this == LEFT ? RIGHT : LEFT;
  }

  /** Returns the side that a step changes. */
  static Side ofStep(int step) {
    return step % 2 == 0 ? LEFT : RIGHT;
  }

  /** Returns where the input lies, for a polynomial of some degree. */
  static Side ofSource(long degree) {
    return degree % 2 == 1 ? LEFT : RIGHT;
  }
}
