package org.qsvt4j.emulator.internal.subspace;

/**
 * Adds its {@link Side}'s product to one vector, for a sparse block. A row's arithmetic is the same
 * whichever other units are handled with it, so the threads change no bit.
 */
interface SparseKernel {
  VectorLayout layout();

  /** Returns about how long a product over all rows takes on a core of today. */
  double stepNanos();

  /** Returns the bytes of entries that the products of both sides read. */
  long bytes();

  /** Returns the product for some units, which are in ascending order. */
  Product product(Side side, int[] units);

  /** Aligns the vectors and the kernel's own tables, if that helps it. */
  default void realign(AlignedArray memory, VectorLoops loops) {}

  /** A product over fixed rows. */
  @FunctionalInterface
  interface Product {
    void addTo(AlignedArray memory);
  }
}
