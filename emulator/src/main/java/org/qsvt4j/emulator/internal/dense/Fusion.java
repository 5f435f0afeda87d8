package org.qsvt4j.emulator.internal.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.internal.TableExpansion;

/**
 * Turns leaves into steps. It multiplies a gate into the last one on its target wherever one of the
 * two commutes with all that lies between them, and the product is cheaper to run than the two.
 */
final class Fusion {
  private static final int MAX_BRANCHES = 32;

  /** A longer table would take more memory as registers than is worth the speed. */
  private static final int MAX_TABLE_STEPS = 1 << 14;

  // Costs are in cycles: for each register of amplitudes, and for each call of a kernel.
  private static final double PHASE_COST = 4;
  private static final double REAL_COST = 5;
  private static final double COMPLEX_COST = 8;
  private static final double CALL_COST = 40;

  private final TileLayout layout;

  /** A gate that has moved on to join a later one leaves null behind. */
  private final List<DenseStep> steps = new ArrayList<>();

  // For each qubit, the last step that targets it, that can change it, and that uses it at all.
  private final int[] lastTarget;
  private final int[] lastFlip;
  private final int[] lastUse;

  private Fusion(TileLayout layout) {
    this.layout = layout;
    lastTarget = new int[layout.qubits()];
    lastFlip = new int[layout.qubits()];
    lastUse = new int[layout.qubits()];
    steps.add(null);
  }

  static List<DenseStep> fuse(List<Leaf> leaves, TileLayout layout) {
    Fusion fusion = new Fusion(layout);
    for (Leaf leaf : leaves) {
      fusion.add(leaf);
    }
    fusion.steps.removeIf(Objects::isNull);
    return fusion.steps;
  }

  private void add(Leaf leaf) {
    if (leaf instanceof Gate gate) {
      merge(BranchedGate.of(gate));
    } else if (leaf instanceof GlobalPhase phase) {
      merge(BranchedGate.of(phase));
    } else if (leaf instanceof Permutation permutation) {
      append(new PermutationPass(permutation));
    } else if (!(leaf instanceof Multiplexor multiplexor)) {
      TableExpansion.expand(leaf, this::add);
    } else if (multiplexor.angles().steps() <= MAX_TABLE_STEPS) {
      merge(BranchedGate.of(multiplexor));
    } else {
      append(new MultiplexorPass(multiplexor));
    }
  }

  private void merge(BranchedGate gate) {
    for (long rest = gate.possibleTargets(); rest != 0; rest &= rest - 1) {
      if (joinsLast(gate, Long.numberOfTrailingZeros(rest))) {
        return;
      }
    }
    append(gate);
  }

  private boolean joinsLast(BranchedGate gate, int target) {
    int index = lastTarget[target];
    if (!(steps.get(index) instanceof BranchedGate earlier)
        || earlier.branches.size() * (long) gate.branches.size() > 2 * MAX_BRANCHES) {
      return false;
    }
    boolean movesBack = commutesWithAllAfter(index, gate);
    if (!movesBack && !commutesWithAllAfter(index, earlier)) {
      return false;
    }
    BranchedGate product = earlier.then(gate.withTarget(target));
    if (product.branches.size() > MAX_BRANCHES || cost(product) > cost(earlier) + cost(gate)) {
      return false;
    }
    if (movesBack) {
      place(index, product);
    } else {
      steps.set(index, null);
      append(product);
    }
    return true;
  }

  private boolean commutesWithAllAfter(int index, BranchedGate gate) {
    for (long rest = gate.qubitMask(); rest != 0; rest &= rest - 1) {
      if (lastFlip[Long.numberOfTrailingZeros(rest)] > index) {
        return false;
      }
    }
    return gate.flipMask() == 0 || lastUse[gate.target] <= index;
  }

  private void append(DenseStep step) {
    steps.add(null);
    place(steps.size() - 1, step);
  }

  private void place(int index, DenseStep step) {
    steps.set(index, step);
    if (step instanceof BranchedGate gate) {
      lastTarget[gate.target] = index;
    }
    for (long rest = step.qubitMask(); rest != 0; rest &= rest - 1) {
      int qubit = Long.numberOfTrailingZeros(rest);
      lastUse[qubit] = Math.max(lastUse[qubit], index);
      if ((step.flipMask() >>> qubit & 1) != 0) {
        lastFlip[qubit] = Math.max(lastFlip[qubit], index);
      }
    }
  }

  /** Estimates the cycles for one tile. Branches that differ only in the lanes share a call. */
  private double cost(BranchedGate gate) {
    List<Branch> branches = gate.branches;
    long high = ~layout.laneMask();
    double share = 0;
    int calls = 0;
    boolean real = true;
    for (int k = 0; k < branches.size(); k++) {
      Branch branch = branches.get(k);
      real &= branch.isReal();
      int first = 0;
      while ((((branches.get(first).mask ^ branch.mask)
                  | (branches.get(first).value ^ branch.value))
              & high)
          != 0) {
        first++;
      }
      if (first == k) {
        calls++;
        share += 1.0 / (1L << Long.bitCount(branch.mask & high));
      }
    }
    double perRegister = gate.flipMask() == 0 ? PHASE_COST : real ? REAL_COST : COMPLEX_COST;
    return perRegister * share * (1 << (layout.tileQubits() - layout.laneQubits()))
        + CALL_COST * calls;
  }
}
