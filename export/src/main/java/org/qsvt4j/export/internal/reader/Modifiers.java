package org.qsvt4j.export.internal.reader;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;

/**
 * What stands before a gate's name. Controls, inverses and whole powers commute, so only the order
 * of the controls matters.
 */
final class Modifiers {
  private final List<Expression> powers = new ArrayList<>(0);
  private int controls;
  private long negated;
  private boolean inverse;

  static Modifiers parse(Lexer in, ExpressionParser expressions) throws IOException {
    Modifiers modifiers = new Modifiers();
    for (int count = 0; in.kind() == Lexer.Kind.NAME; count++) {
      if (count > Budget.MAX_NESTING) {
        throw Budget.tooDeep(in.position());
      }
      if (in.accept("inv")) {
        modifiers.inverse = !modifiers.inverse;
      } else if (in.accept("pow")) {
        in.expect("(");
        modifiers.powers.add(expressions.real());
        in.expect(")");
      } else if (in.at("ctrl") || in.at("negctrl")) {
        modifiers.parseControls(in, expressions);
      } else {
        break;
      }
      in.expect("@");
    }
    return modifiers;
  }

  private void parseControls(Lexer in, ExpressionParser expressions) throws IOException {
    boolean negative = in.take().equals("negctrl");
    int count = 1;
    if (in.accept("(")) {
      count = expressions.whole().count("the number of controls", Circuit.MAX_QUBITS);
      in.expect(")");
    }
    negated |= negative ? ((1L << count) - 1) << controls : 0;
    controls += count;
  }

  int controlCount() {
    return controls;
  }

  /** Returns the condition on the first of a statement's qubits. */
  Controls controls(int[] qubits) {
    long ones = 0;
    long zeros = 0;
    for (int k = 0; k < controls; k++) {
      if ((negated >>> k & 1) == 0) {
        ones |= 1L << qubits[k];
      } else {
        zeros |= 1L << qubits[k];
      }
    }
    return controls == 0 ? Controls.NONE : new Controls(ones, zeros);
  }

  /** Returns the overall power, which is negative for an inverse. It saturates. */
  long power(double[] variables) {
    double product = inverse ? -1 : 1;
    for (Expression power : powers) {
      product =
          Math.max(
              -0x1p62,
              Math.min(0x1p62, product * (double) power.whole(variables, "the power of a gate")));
    }
    return (long) product;
  }
}
