package org.qsvt4j.circuits.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.internal.SignedPolar;
import org.qsvt4j.circuits.internal.Split;
import org.qsvt4j.linalg.SparseMatrix;

/** Loads each basis state's pattern into the slot register, by rotations with few exceptions. */
final class PatternLoader {
  private final PatternLookup lookup;
  private final DecisionTree patternOf;

  /** By slot and then by pattern. The last slot is the left-over weight. */
  private final double[][] sizes;

  private final double[][] phases;

  PatternLoader(Patterns patterns, PatternLookup lookup) {
    this.lookup = lookup;
    patternOf = lookup.tree();
    Spread spread = patterns.spread();
    SparseMatrix entries = spread.entries();
    sizes = new double[spread.slots() + 1][patterns.count()];
    phases = new double[spread.slots()][patterns.count()];
    Arrays.stream(phases).forEach(row -> Arrays.fill(row, DecisionTree.ANY));
    for (int p = 0; p < patterns.count(); p++) {
      for (int k = entries.rowStart(p); k < entries.rowStart(p + 1); k++) {
        SignedPolar amplitude = SignedPolar.of(spread.amplitudeAt(k));
        sizes[entries.columnAt(k)][p] = amplitude.size();
        phases[entries.columnAt(k)][p] = amplitude.phase();
      }
      sizes[spread.slots()][p] = spread.leftOver(p);
    }
  }

  int flags() {
    return lookup.flags();
  }

  /** Returns the number of aligned ranges of basis states that it tells apart. */
  int ranges() {
    return patternOf.leaves();
  }

  /**
   * Returns the gates.
   *
   * @param codes the value of the slot register for each slot
   * @param leftOverCode the value for the left-over weight, or −1 if there is none
   */
  List<Leaf> load(Register slot, int[] codes, int leftOverCode) {
    int patterns = sizes[0].length;
    double[][] size = new double[1 << slot.size()][patterns];
    DecisionTree[] phase = new DecisionTree[size.length];
    Arrays.fill(phase, DecisionTree.leaf(DecisionTree.ANY));
    for (int k = 0; k < phases.length; k++) {
      size[codes[k]] = sizes[k].clone();
      phase[codes[k]] = patternOf.lookUp(phases[k]);
    }
    if (leftOverCode >= 0) {
      size[leftOverCode] = sizes[phases.length].clone();
    }
    List<Leaf> gates = new ArrayList<>();
    for (DecisionTree.Term term :
        sorted(DecisionTree.over(slot, code -> phase[code]), slot.size())) {
      gates.add(new GlobalPhase(term.amount(), term.controls()));
    }
    for (int bit = slot.size() - 1; bit >= 0; bit--) {
      int level = bit;
      DecisionTree angles = DecisionTree.over(slot.slice(0, bit), code -> merge(size, code, level));
      gates.addAll(
          0,
          sorted(angles, bit).stream()
              .map(term -> new Gate(GateKind.RY, term.amount(), slot.get(level), term.controls()))
              .toList());
    }
    gates.addAll(0, lookup.marking());
    for (int k = lookup.marking().size() - 1; k >= 0; k--) {
      gates.add(lookup.marking().get(k));
    }
    return gates;
  }

  /** Folds a code's sibling into it, and returns the angles that split them again. */
  private DecisionTree merge(double[][] size, int code, int bit) {
    double[] angles = new double[size[code].length];
    for (int p = 0; p < angles.length; p++) {
      Split split = Split.into(size[code][p], size[code | 1 << bit][p], bit == 0);
      size[code][p] = split.size();
      angles[p] = split.size() == 0 ? DecisionTree.ANY : split.angle();
    }
    return patternOf.lookUp(angles);
  }

  /**
   * Sweeps the system's exceptions up and down in turn, so that neighbouring gates have the same
   * controls, and lowering computes them once.
   */
  private List<DecisionTree.Term> sorted(DecisionTree function, int turn) {
    Comparator<DecisionTree.Term> upwards =
        Comparator.comparingLong(term -> term.controls().ones() & lookup.asked());
    List<DecisionTree.Term> terms = function.terms();
    terms.sort(turn % 2 == 0 ? upwards : upwards.reversed());
    return terms;
  }
}
