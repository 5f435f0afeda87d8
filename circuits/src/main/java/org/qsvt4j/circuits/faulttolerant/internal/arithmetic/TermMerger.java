package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Wiring;

/**
 * Shortens a sum of angles under conditions, by inclusion and exclusion.
 *
 * <p>An angle under P·q is that angle under P, less the same under P·¬q. If P then has a twin with
 * an equal angle, which differs in one qubit, the two merge, and so on. The n aligned ranges of "x
 * is not 0" thus become two terms: everywhere, less where x is 0.
 */
final class TermMerger {
  /** A longer sum is a table written out, with no such pattern. */
  private static final int MOST_TERMS = 4096;

  private final Map<Controls, Double> terms;

  private TermMerger(Map<Controls, Double> terms) {
    this.terms = terms;
  }

  /** Rewrites the terms in place, without changing their sum at any basis state. */
  static void shorten(Map<Controls, Double> terms) {
    TermMerger merger = new TermMerger(terms);
    int before = MOST_TERMS + 1;
    while (terms.size() > 1 && terms.size() < before) {
      before = terms.size();
      List.copyOf(terms.keySet()).forEach(merger::improve);
    }
  }

  private void improve(Controls when) {
    for (long rest = when.mask(); rest != 0 && terms.containsKey(when); rest &= rest - 1) {
      widen(when, Long.lowestOneBit(rest));
    }
  }

  /** Drops one qubit from a condition, if that leaves fewer terms. */
  private void widen(Controls when, long qubit) {
    double angle = terms.get(when);
    List<Controls> merged = new ArrayList<>(List.of(when));
    Controls wide = without(when, qubit);
    long rest = wide.mask();
    while (rest != 0) {
      long next = Long.lowestOneBit(rest);
      rest ^= next;
      if (has(twin(wide, next), angle)) {
        merged.add(twin(wide, next));
        wide = without(wide, next);
        rest = wide.mask();
      }
    }
    if (growth(wide, angle) + growth(twin(when, qubit), -angle) < merged.size()) {
      merged.forEach(terms::remove);
      add(wide, angle);
      add(twin(when, qubit), -angle);
    }
  }

  private int growth(Controls when, double angle) {
    return has(when, -angle) ? -1 : terms.containsKey(when) ? 0 : 1;
  }

  private void add(Controls when, double angle) {
    if (has(when, -angle)) {
      terms.remove(when);
    } else {
      terms.merge(when, angle, Double::sum);
    }
  }

  private boolean has(Controls when, double angle) {
    Double own = terms.get(when);
    return own != null && Math.abs(own - angle) <= Wiring.SAME_ANGLE;
  }

  private static Controls twin(Controls when, long qubit) {
    return new Controls(when.ones() ^ qubit, when.zeros() ^ qubit);
  }

  private static Controls without(Controls when, long qubit) {
    return new Controls(when.ones() & ~qubit, when.zeros() & ~qubit);
  }
}
