package org.qsvt4j.circuits.faulttolerant.internal.gates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.faulttolerant.CostPart;

/**
 * Runs actions, and shares the ANDs of their conditions between them.
 *
 * <p>A condition on k qubits takes k − 1 Toffolis, and is undone by measurement for none. Each AND
 * stays on its wire until one of its qubits changes, or until no coming action can use it. A new
 * condition starts from the largest kept parts, and takes first the qubits that it shares with the
 * coming ones. If P·q is kept, P·¬q is the XOR of that and P, which is free. So a run of conditions
 * that count through a register becomes unary iteration (Babbush et al., arXiv:1805.03662).
 */
public final class AndPool {
  /** How many coming conditions are looked at, and among how many actions. */
  private static final int HORIZON = 64;

  private static final int FARTHEST = 512;

  private final Wiring wiring;
  private final List<Action> actions;
  private final List<Product> kept = new ArrayList<>();
  private final List<Controls> coming = new ArrayList<>();
  private int now;

  /** A conjunction: a single qubit's value, or the AND of two others on a scratch wire. */
  private static final class Product {
    Controls holds;
    int signal;
    Product left;
    Product right;
    int dependants;
    int lastUse = -1;

    Product(Controls holds, int signal) {
      this.holds = holds;
      this.signal = signal;
    }
  }

  private AndPool(Wiring wiring, List<Action> actions) {
    this.wiring = wiring;
    this.actions = actions;
  }

  /** Writes the gates of some actions, and leaves every scratch wire at zero. */
  static void run(List<Action> actions, Wiring wiring) {
    AndPool pool = new AndPool(wiring, actions);
    wiring.whenFull(pool::dropOldest);
    for (; pool.now < actions.size(); pool.now++) {
      pool.run(actions.get(pool.now));
    }
    pool.dropWhere(product -> true);
  }

  private void run(Action action) {
    boolean repeated = action.part() != CostPart.OUTSIDE && action.part() != CostPart.PHASES;
    wiring.chargeTo(repeated ? CostPart.CONTROLS : action.part());
    Controls when = action.when();
    if (!kept.isEmpty() || when.count() > 1) {
      lookAhead();
      dropWhere(
          product -> (product.holds.mask() & action.flips()) != 0 || !isWanted(product, when));
    }
    if (action.body() == null) {
      int[] factors = factors(when, false);
      wiring.negateWhere(factors[0], factors[1]);
    } else {
      int signal = factors(when, true)[0];
      wiring.chargeTo(action.part());
      action.body().write(wiring, signal);
    }
  }

  /** Collects what each coming condition asks of the qubits that do not change before it. */
  private void lookAhead() {
    coming.clear();
    long changed = 0;
    int end = Math.min(actions.size(), now + FARTHEST);
    for (int k = now + 1; k < end && coming.size() < HORIZON; k++) {
      changed |= actions.get(k - 1).flips();
      Controls when = actions.get(k).when();
      if (Long.bitCount(when.mask() & ~changed) > 1) {
        coming.add(new Controls(when.ones() & ~changed, when.zeros() & ~changed));
      }
    }
  }

  private boolean isWanted(Product product, Controls current) {
    Controls sibling = product.right.signal >= wiring.layout.logical() ? null : sibling(product);
    boolean standsIn = sibling != null && find(sibling) == null;
    return implies(current, product.holds)
        || (standsIn && implies(current, sibling))
        || isComing(product.holds)
        || (standsIn && isComing(sibling));
  }

  private boolean isComing(Controls part) {
    for (Controls when : coming) {
      if (implies(when, part)) {
        return true;
      }
    }
    return false;
  }

  /** Returns two signals whose AND is the condition. If {@code whole}, the first is enough. */
  private int[] factors(Controls when, boolean whole) {
    if (when.count() == 0) {
      return new int[] {Wiring.ALWAYS, Wiring.ALWAYS};
    }
    Product known = largestWithin(when);
    use(known);
    while (!known.holds.equals(when)) {
      Controls rest = without(when, known.holds.mask());
      Product next = largestWithin(rest);
      Product twin = next.left == null ? twinOf(known, rest) : null;
      if (twin != null) {
        known = fromTwin(known, twin);
      } else if (!whole && next.holds.equals(rest) && !isComing(when)) {
        return new int[] {known.signal, next.signal};
      } else {
        use(next);
        known = keep(known, next, wiring.and(known.signal, next.signal));
      }
    }
    return new int[] {known.signal, Wiring.ALWAYS};
  }

  /** Returns the largest kept part of a condition, or else its most promising qubit. */
  private Product largestWithin(Controls when) {
    Product best = null;
    for (Product product : kept) {
      if (implies(when, product.holds)
          && (best == null || product.holds.count() > best.holds.count())) {
        best = product;
      }
    }
    if (best != null) {
      return best;
    }
    for (Product product : kept) {
      if (product.left.left == null
          && product.right.left == null
          && implies(when, sibling(product))) {
        return product.left;
      }
    }
    int qubit = mostShared(when);
    boolean one = (when.ones() >>> qubit & 1) != 0;
    return new Product(without(when, ~(1L << qubit)), one ? qubit : ~qubit);
  }

  /** Long overlaps weigh most, because a chain that starts badly is lost for all of them. */
  private int mostShared(Controls when) {
    long[] weight = new long[Long.SIZE];
    for (Controls other : coming) {
      long shared = (when.ones() & other.ones()) | (when.zeros() & other.zeros());
      long size = Long.bitCount(shared);
      for (long rest = shared; rest != 0; rest &= rest - 1) {
        weight[Long.numberOfTrailingZeros(rest)] += size * size;
      }
    }
    int best = Long.numberOfTrailingZeros(when.mask());
    for (long rest = when.mask(); rest != 0; rest &= rest - 1) {
      int qubit = Long.numberOfTrailingZeros(rest);
      best = weight[qubit] >= weight[best] ? qubit : best;
    }
    return best;
  }

  /** Returns a kept AND of {@code known} with the opposite of one of the missing qubits. */
  private Product twinOf(Product known, Controls missing) {
    for (Product product : kept) {
      if (product.left.holds.equals(known.holds)
          && product.right.left == null
          && implies(missing, opposite(product.right.holds))) {
        return product;
      }
    }
    return null;
  }

  private Product fromTwin(Product known, Product twin) {
    Product right = new Product(opposite(twin.right.holds), ~twin.right.signal);
    if (twin.dependants == 0 && !isComing(twin.holds)) {
      forget(twin);
      wiring.flip(known.signal, twin.signal);
      return keep(known, right, twin.signal);
    }
    int wire = wiring.take();
    if (kept.contains(twin)) {
      wiring.flip(twin.signal, wire);
      wiring.flip(known.signal, wire);
    } else {
      wiring.flip(Primitive.CCX, known.signal, right.signal, wire);
    }
    return keep(known, right, wire);
  }

  private Product keep(Product left, Product right, int wire) {
    Product product = new Product(left.holds.and(right.holds), wire);
    product.left = left;
    product.right = right;
    left.dependants++;
    right.dependants++;
    kept.add(product);
    use(product);
    return product;
  }

  private void use(Product product) {
    product.lastUse = now;
  }

  /** A product stands after its factors, so a backward pass frees whole chains. */
  private void dropWhere(Predicate<Product> useless) {
    for (int k = kept.size() - 1; k >= 0; k--) {
      if (kept.get(k).dependants == 0 && useless.test(kept.get(k))) {
        drop(kept.get(k));
      }
    }
  }

  private void dropOldest() {
    drop(
        kept.stream()
            .filter(product -> product.dependants == 0 && product.lastUse < now)
            .min(Comparator.comparingInt(product -> product.lastUse))
            .orElseThrow(OutOfWires::new));
  }

  private void drop(Product product) {
    wiring.unand(product.left.signal, product.right.signal, product.signal);
    forget(product);
  }

  private void forget(Product product) {
    kept.remove(product);
    product.left.dependants--;
    product.right.dependants--;
  }

  private Product find(Controls holds) {
    for (Product product : kept) {
      if (product.holds.equals(holds)) {
        return product;
      }
    }
    return null;
  }

  private static Controls sibling(Product product) {
    return product.left.holds.and(opposite(product.right.holds));
  }

  private static Controls opposite(Controls qubit) {
    return new Controls(qubit.zeros(), qubit.ones());
  }

  private static Controls without(Controls when, long qubits) {
    return new Controls(when.ones() & ~qubits, when.zeros() & ~qubits);
  }

  public static boolean implies(Controls when, Controls part) {
    return (part.ones() & ~when.ones()) == 0 && (part.zeros() & ~when.zeros()) == 0;
  }
}
