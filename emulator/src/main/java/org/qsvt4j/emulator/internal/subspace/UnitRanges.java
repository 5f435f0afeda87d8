package org.qsvt4j.emulator.internal.subspace;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Joins consecutive units, so that a loop can run through them. */
final class UnitRanges {
  private UnitRanges() {}

  /** Returns the first unit of each range, followed by the one after its last. */
  static int[] of(int[] ascending) {
    IntArrayList edges = new IntArrayList();
    for (int k = 0; k < ascending.length; k++) {
      if (k == 0 || ascending[k - 1] != ascending[k] - 1) {
        edges.add(ascending[k]);
      }
      if (k + 1 == ascending.length || ascending[k + 1] != ascending[k] + 1) {
        edges.add(ascending[k] + 1);
      }
    }
    return edges.toIntArray();
  }
}
