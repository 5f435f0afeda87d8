package org.qsvt4j.export.internal.reader;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Arithmetic on numbers, and on the parameters and loop variables of a {@link Block}.
 *
 * @param integer whether its type is an integer, which decides how it divides
 * @param depth the levels of operations left to do; 0 for a constant
 */
record Expression(Position at, ToDoubleFunction<double[]> formula, boolean integer, int depth) {
  /** Up to here, a double holds every integer. */
  private static final double MAX_WHOLE = 0x1p53;

  static Expression constant(Position at, double value, boolean integer) {
    finite(value, at);
    return new Expression(at, variables -> value, integer, 0);
  }

  boolean isConstant() {
    return depth == 0;
  }

  Expression map(Position where, DoubleUnaryOperator function, boolean givesInteger) {
    return folded(where, v -> function.applyAsDouble(value(v)), givesInteger, depth);
  }

  Expression combine(Expression right, DoubleBinaryOperator operator, boolean givesInteger) {
    return folded(
        at,
        v -> operator.applyAsDouble(value(v), right.value(v)),
        givesInteger,
        Math.max(depth, right.depth));
  }

  private static Expression folded(
      Position at, ToDoubleFunction<double[]> formula, boolean integer, int operandDepth) {
    if (operandDepth >= Budget.MAX_NESTING) {
      throw Budget.tooDeep(at);
    }
    return operandDepth == 0
        ? constant(at, formula.applyAsDouble(null), integer)
        : new Expression(at, formula, integer, operandDepth + 1);
  }

  /** A constant needs no variables, and takes null. */
  double value(double[] variables) {
    return finite(formula.applyAsDouble(variables), at);
  }

  long whole(double[] variables, String what) {
    double value = value(variables);
    if (value != Math.rint(value) || Math.abs(value) > MAX_WHOLE) {
      throw at.fault(
          what
              + " must be a whole number"
              + (Math.abs(value) > MAX_WHOLE ? " up to 2**53" : "")
              + ", not "
              + value);
    }
    return (long) value;
  }

  /** Returns a constant from 1 to a limit. */
  int count(String what, int limit) {
    if (!isConstant()) {
      throw at.fault(what + " must be a constant");
    }
    long value = whole(null, what);
    if (value < 1 || value > limit) {
      throw at.fault(what + " must be from 1 to " + limit + ", not " + value);
    }
    return (int) value;
  }

  private static double finite(double value, Position at) {
    if (!Double.isFinite(value)) {
      throw at.fault("this expression is " + value + "; it must be finite");
    }
    return value;
  }
}
