package org.qsvt4j.circuits.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Register;

/** The additions that take a column to its row, shared between slots where that is cheaper. */
final class Shifts {
  private final Register field;

  /** The field, and the overflow qubit above it if the field is open. */
  private final Register sum;

  private final Register slot;

  /** The step for each value of the slot register, or {@link DecisionTree#ANY}. */
  private final double[] steps;

  private Shifts(Register field, Register sum, Register slot, double[] steps) {
    this.field = field;
    this.sum = sum;
    this.slot = slot;
    this.steps = steps;
  }

  /** Returns cyclic additions. */
  static List<Leaf> of(Slots slots, Register slot, IntUnaryOperator codeOf) {
    return of(slots, slot, codeOf, 0, Register.of());
  }

  /** Returns additions that set the overflow qubit when they leave one of the open fields. */
  static List<Leaf> of(
      Slots slots, Register slot, IntUnaryOperator codeOf, long open, Register overflow) {
    List<Leaf> gates = new ArrayList<>();
    for (Register field : slots.fields) {
      double[] steps = new double[1 << slot.size()];
      Arrays.fill(steps, DecisionTree.ANY);
      for (int k = 0; k < slots.count(); k++) {
        steps[codeOf.applyAsInt(k)] = (double) slots.step(k, field, open);
      }
      Register sum = (open & field.mask()) == 0 ? field : field.then(overflow);
      gates.addAll(new Shifts(field, sum, slot, steps).cheapest());
    }
    return gates;
  }

  private List<Leaf> cheapest() {
    List<List<Leaf>> ways = new ArrayList<>();
    ways.add(additions(terms(step -> step)));
    ways.add(mirrored());
    linearTerms().map(this::additions).ifPresent(ways::add);
    return Collections.min(ways, Comparator.comparingDouble(Cost::of));
  }

  private List<DecisionTree.Term> terms(DoubleUnaryOperator ofStep) {
    return DecisionTree.over(slot, code -> DecisionTree.leaf(ofStep.applyAsDouble(steps[code])))
        .terms();
  }

  /** As NOT(NOT x + d) = x − d, the steps d and −d can share one adder. */
  private List<Leaf> mirrored() {
    List<Leaf> mirror = new ArrayList<>();
    for (DecisionTree.Term term : terms(step -> step < 0 ? 1 : step > 0 ? 0 : DecisionTree.ANY)) {
      for (int bit = 0; bit < field.size(); bit++) {
        mirror.add(Gate.of(GateKind.X, field.get(bit)).when(term.controls()));
      }
    }
    List<Leaf> gates = new ArrayList<>(mirror);
    gates.addAll(additions(terms(Math::abs)));
    gates.addAll(mirror);
    return gates;
  }

  /** Returns one term for each slot qubit, if the step is linear in them. */
  private Optional<List<DecisionTree.Term>> linearTerms() {
    List<DecisionTree.Term> terms = new ArrayList<>();
    terms.add(new DecisionTree.Term(Controls.NONE, steps[0]));
    for (int bit = 0; bit < slot.size(); bit++) {
      terms.add(new DecisionTree.Term(Controls.onOnes(slot.get(bit)), steps[1 << bit] - steps[0]));
    }
    for (int code = 0; code < steps.length; code++) {
      double total = 0;
      for (DecisionTree.Term term : terms) {
        total += term.controls().holdAt(slot.deposit(code)) ? term.amount() : 0;
      }
      if (!Double.isNaN(steps[code]) && (total - steps[code]) % (1L << sum.size()) != 0) {
        return Optional.empty();
      }
    }
    return Optional.of(terms.stream().filter(term -> !Double.isNaN(term.amount())).toList());
  }

  private List<Leaf> additions(List<DecisionTree.Term> terms) {
    List<Leaf> gates = new ArrayList<>();
    for (DecisionTree.Term term : terms) {
      AddConstant add = new AddConstant(sum, (long) term.amount(), term.controls());
      if (add.constant() != 0) {
        gates.add(sum.size() == 1 ? Gate.of(GateKind.X, sum.get(0)).when(add.controls()) : add);
      }
    }
    return gates;
  }
}
