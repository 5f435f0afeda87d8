package org.qsvt4j.circuits.faulttolerant.internal;

import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Leaf;

/** Which leaves may change places. */
public final class LeafOrder {
  /** A leaf is compared one by one with at most this many others. */
  private static final int MOST_COMPARED = 4096;

  private LeafOrder() {}

  /** Returns whether no basis state meets both conditions. */
  public static boolean exclude(Controls a, Controls b) {
    return ((a.ones() & b.zeros()) | (a.zeros() & b.ones())) != 0;
  }

  static boolean commute(Leaf a, Leaf b) {
    return ((a.flipMask() & b.qubitMask()) | (a.qubitMask() & b.flipMask())) == 0
        || exclude(a.controls(), b.controls());
  }

  /**
   * Removes from an oracle's leaves, and returns, those that commute with the projector on zero
   * ancillas and with all that stay before them. Between a call and its adjoint they cancel.
   */
  static List<Leaf> takeOuter(List<Leaf> leaves, long ancillas) {
    List<Leaf> outer = new ArrayList<>();
    List<Leaf> inner = new ArrayList<>();
    long touched = 0;
    long flipped = 0;
    for (Leaf leaf : leaves) {
      boolean keepsProjector =
          (leaf.flipMask() & ancillas) == 0 || (leaf.controls().ones() & ancillas) != 0;
      boolean apart = ((leaf.flipMask() & touched) | (leaf.qubitMask() & flipped)) == 0;
      if (keepsProjector
          && (apart
              || (inner.size() <= MOST_COMPARED
                  && inner.stream().allMatch(other -> commute(leaf, other))))) {
        outer.add(leaf);
      } else {
        inner.add(leaf);
        touched |= leaf.qubitMask();
        flipped |= leaf.flipMask();
      }
    }
    leaves.clear();
    leaves.addAll(inner);
    return outer;
  }
}
