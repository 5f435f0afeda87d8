package org.qsvt4j.circuits.internal;

import java.util.stream.IntStream;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.circuits.operators.PauliSum;
import org.qsvt4j.circuits.operators.Stencil;
import org.qsvt4j.linalg.Complex;

/** What can be told of an operator at any size. Where nothing can, the answer is false. */
public final class OperatorSymmetry {
  private static final double ROUNDING = 1e-15;
  private static final long MAX_LEAVES = 10_000_000;

  private OperatorSymmetry() {}

  public static boolean isReal(Operator operator) {
    if (operator instanceof PauliSum sum) {
      // A string with an odd number of Y is imaginary.
      return sum.terms().entrySet().stream()
          .allMatch(
              term ->
                  term.getKey().chars().filter(letter -> letter == 'Y').count() % 2 == 0
                      ? term.getValue().im() == 0
                      : term.getValue().re() == 0);
    }
    if (operator instanceof Stencil stencil) {
      return stencil.terms().stream().allMatch(term -> term.value().im() == 0);
    }
    return operator.isStored()
        ? operator.matrix().isReal()
        : isReal(operator.blockEncoding().circuit());
  }

  /** Returns whether each gate of a circuit is real, as far as the double nearest to π allows. */
  public static boolean isReal(Circuit circuit) {
    if (LeafCounter.count(circuit, leaf -> 1) > MAX_LEAVES) {
      return false;
    }
    boolean[] real = {true};
    circuit.forEachLeaf(leaf -> real[0] = real[0] && isReal(leaf));
    return real[0];
  }

  private static boolean isReal(Leaf leaf) {
    if (leaf instanceof Gate gate) {
      double[] matrix = gate.matrix();
      return IntStream.of(1, 3, 5, 7).allMatch(k -> Math.abs(matrix[k]) < ROUNDING);
    }
    if (leaf instanceof GlobalPhase phase) {
      return Math.abs(Math.sin(phase.angle())) < ROUNDING;
    }
    return !(leaf instanceof Multiplexor table) || table.kind() == GateKind.RY;
  }

  public static boolean isHermitian(Operator operator) {
    if (operator instanceof PauliSum sum) {
      return sum.terms().values().stream().allMatch(coefficient -> coefficient.im() == 0);
    }
    if (!operator.isStorable()) {
      return false;
    }
    var matrix = operator.matrix();
    boolean[] equal = {matrix.rows() == matrix.columns()};
    matrix.forEach(
        (row, column, re, im) ->
            equal[0] = equal[0] && matrix.get(column, row).minus(new Complex(re, -im)).abs() == 0);
    return equal[0];
  }
}
