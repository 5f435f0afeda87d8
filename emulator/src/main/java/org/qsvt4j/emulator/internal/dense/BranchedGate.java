package org.qsvt4j.emulator.internal.dense;

import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Register;

/**
 * A gate on one target whose matrix depends on other qubits: disjoint branches, and the identity
 * elsewhere. Controlled gates, multiplexors and any product of them on one target have this form.
 */
final class BranchedGate implements DenseStep {
  final int target;
  final List<Branch> branches;
  private final long flipMask;
  private final long qubitMask;

  private BranchedGate(int target, List<Branch> branches) {
    this.target = target;
    this.branches = branches;
    long used = 1L << target;
    boolean diagonal = true;
    for (Branch branch : branches) {
      used |= branch.mask;
      diagonal &= branch.isDiagonal();
    }
    qubitMask = used;
    flipMask = diagonal ? 0 : 1L << target;
  }

  static BranchedGate of(Gate gate) {
    Controls controls = gate.controls();
    return new BranchedGate(
        gate.target(), List.of(new Branch(controls.mask(), controls.ones(), gate.matrix())));
  }

  static BranchedGate of(GlobalPhase phase) {
    Controls controls = phase.controls();
    double re = Math.cos(phase.angle());
    double im = Math.sin(phase.angle());
    return controls.mask() == 0
        ? new BranchedGate(0, List.of(new Branch(0, 0, new double[] {re, im, 0, 0, 0, 0, re, im})))
        : phase(
            controls.mask(), controls.ones(), re, im, Long.numberOfTrailingZeros(controls.mask()));
  }

  /** Cuts each step of the table into aligned ranges, which the selector's leading bits name. */
  static BranchedGate of(Multiplexor multiplexor) {
    AngleTable table = multiplexor.angles();
    Register selector = multiplexor.selector();
    long keys = 1L << selector.size();
    List<Branch> branches = new ArrayList<>();
    for (int step = 0; step < table.steps(); step++) {
      if (table.angle(step) != 0) {
        double[] matrix = multiplexor.kind().matrix(table.angle(step));
        long end = step + 1 < table.steps() ? table.start(step + 1) : keys;
        long key = table.start(step);
        while (key < end) {
          long width = Math.min(Long.lowestOneBit(key | keys), Long.highestOneBit(end - key));
          branches.add(
              new Branch(
                  selector.deposit(-width) | multiplexor.controls().mask(),
                  selector.deposit(key) | multiplexor.controls().ones(),
                  matrix));
          key += width;
        }
      }
    }
    return new BranchedGate(multiplexor.target(), branches);
  }

  private static BranchedGate phase(long mask, long value, double re, double im, int target) {
    long bit = 1L << target;
    double[] matrix =
        (value & bit) == 0
            ? new double[] {re, im, 0, 0, 0, 0, 1, 0}
            : new double[] {1, 0, 0, 0, 0, 0, re, im};
    return new BranchedGate(target, List.of(new Branch(mask & ~bit, value & ~bit, matrix)));
  }

  @Override
  public long flipMask() {
    return flipMask;
  }

  @Override
  public long qubitMask() {
    return qubitMask;
  }

  /** Returns the qubits that can serve as the target. For a controlled phase, any of its own. */
  long possibleTargets() {
    boolean onePhase =
        flipMask == 0
            && branches.size() == 1
            && (branches.get(0).keeps(0) || branches.get(0).keeps(1));
    return onePhase ? qubitMask : 1L << target;
  }

  /** Returns the same gate, written for one of its {@link #possibleTargets}. */
  BranchedGate withTarget(int qubit) {
    if (qubit == target) {
      return this;
    }
    Branch only = branches.get(0);
    int side = only.keeps(0) ? 1 : 0;
    return phase(
        qubitMask,
        only.value | (long) side << target,
        only.matrix[6 * side],
        only.matrix[6 * side + 1],
        qubit);
  }

  /** Returns the product with a later gate on the same target. */
  BranchedGate then(BranchedGate later) {
    List<Branch> product = new ArrayList<>();
    for (Branch first : branches) {
      for (Branch second : later.branches) {
        if (first.overlaps(second)) {
          Branch both = first.then(second);
          if (!both.isIdentity()) {
            product.add(both);
          }
        }
      }
    }
    product.addAll(outside(branches, later.branches));
    product.addAll(outside(later.branches, branches));
    return new BranchedGate(target, product);
  }

  private static List<Branch> outside(List<Branch> branches, List<Branch> holes) {
    List<Branch> rest = branches;
    for (Branch hole : holes) {
      List<Branch> next = new ArrayList<>();
      for (Branch branch : rest) {
        branch.addPartOutside(hole, next);
      }
      rest = next;
    }
    return rest;
  }
}
