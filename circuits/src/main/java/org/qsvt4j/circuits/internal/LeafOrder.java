package org.qsvt4j.circuits.internal;

import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Leaf;

/** Which leaves may change places. */
public final class LeafOrder {

  private LeafOrder() {}

  /** Returns whether no basis state meets both conditions. */
  public static boolean exclude(Controls a, Controls b) {
    return ((a.ones() & b.zeros()) | (a.zeros() & b.ones())) != 0;
  }

  public static boolean commute(Leaf a, Leaf b) {
    return ((a.flipMask() & b.qubitMask()) | (a.qubitMask() & b.flipMask())) == 0
        || exclude(a.controls(), b.controls());
  }

  /**
   * Removes from an oracle's leaves, and returns, those that commute with the projector on zero
   * ancillas and with all that stay before them. Between a call and its adjoint they cancel.
   *
   * @param mostCompared while at most so many leaves stay, exclusive controls count as commuting
   */
  public static List<Leaf> takeOuter(List<Leaf> leaves, long ancillas, int mostCompared) {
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
              || (inner.size() <= mostCompared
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
