package org.qsvt4j.export.internal.reader;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.qsvt4j.linalg.internal.Quoted;

/** Parses arithmetic, and works out at once whatever is constant. */
final class ExpressionParser {
  private static final Map<String, Double> CONSTANTS =
      Map.of(
          "pi",
          Math.PI,
          "π",
          Math.PI,
          "tau",
          2 * Math.PI,
          "τ",
          2 * Math.PI,
          "euler",
          Math.E,
          "ℇ",
          Math.E);
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.ofEntries(
          Map.entry("sin", Math::sin),
          Map.entry("cos", Math::cos),
          Map.entry("tan", Math::tan),
          Map.entry("arcsin", Math::asin),
          Map.entry("arccos", Math::acos),
          Map.entry("arctan", Math::atan),
          Map.entry("asin", Math::asin),
          Map.entry("acos", Math::acos),
          Map.entry("atan", Math::atan),
          Map.entry("exp", Math::exp),
          Map.entry("log", Math::log),
          Map.entry("ln", Math::log),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("abs", Math::abs),
          Map.entry("floor", Math::floor),
          Map.entry("ceiling", Math::ceil));
  static final Set<String> TYPES = Set.of("int", "uint", "float", "angle");

  private final Lexer in;
  private final Scope scope;
  private final Budget budget;
  private boolean version2;

  /** Whether the result is a count or an index, where dividing integers is meant to truncate. */
  private boolean counting;

  private boolean discarding;

  ExpressionParser(Lexer in, Scope scope, Budget budget) {
    this.in = in;
    this.scope = scope;
    this.budget = budget;
  }

  /** In OpenQASM 2 every number is real, and ^ is a power. */
  void useVersion2() {
    version2 = true;
  }

  Expression real() throws IOException {
    return parse(false);
  }

  /**
   * Reads an argument that its gate never looks at, and returns 0. Qiskit passes a state
   * preparation its amplitudes so, and writes the complex ones as 0.5j.
   */
  Expression discarded() throws IOException {
    discarding = true;
    Position at = real().at();
    discarding = false;
    return Expression.constant(at, 0, false);
  }

  Expression whole() throws IOException {
    return parse(true);
  }

  /** Reads one of {@link #TYPES} with its optional width. */
  NumberType type() throws IOException {
    if (!TYPES.contains(in.text())) {
      throw in.expected("int, uint, float or angle");
    }
    return width(in.take());
  }

  private NumberType width(String type) throws IOException {
    int bits = Long.SIZE;
    if (in.accept("[")) {
      bits = whole().count("the width of a type", 128);
      in.expect("]");
    }
    return new NumberType(type, bits);
  }

  private Expression parse(boolean asCount) throws IOException {
    boolean outer = counting;
    counting = asCount;
    Expression result = sum();
    counting = outer;
    return result;
  }

  private Expression sum() throws IOException {
    Expression left = product();
    while (in.at("+") || in.at("-")) {
      double sign = in.take().equals("+") ? 1 : -1;
      Expression right = product();
      left = left.combine(right, (a, b) -> a + sign * b, left.integer() && right.integer());
    }
    return left;
  }

  private Expression product() throws IOException {
    Expression left = signed();
    while (in.at("*") || in.at("/") || in.at("%")) {
      Position at = in.position();
      String operator = in.take();
      Expression right = signed();
      boolean integer = left.integer() && right.integer();
      left =
          switch (operator) {
            case "*" -> left.combine(right, (a, b) -> a * b, integer);
            case "%" -> remainder(left, right);
            default ->
                integer
                    ? wholeQuotient(left, right, at)
                    : left.combine(right, (a, b) -> a / b, false);
          };
    }
    return left;
  }

  private static Expression remainder(Expression left, Expression right) {
    return left.combine(
        right, (a, b) -> a - b * Math.floor(a / b), left.integer() && right.integer());
  }

  private Expression wholeQuotient(Expression left, Expression right, Position at) {
    boolean truncate = counting;
    return left.combine(
        right,
        (a, b) -> {
          if (b != 0 && a % b != 0 && !truncate) {
            throw at.fault(
                String.format(
                    Locale.ROOT,
                    "%1$.0f/%2$.0f is ambiguous: OpenQASM 3 drops the remainder, but many readers keep"
                        + " it; write %1$.0f.0/%2$.0f, or int(%1$.0f/%2$.0f)",
                    a,
                    b));
          }
          return (a - a % b) / b;
        },
        true);
  }

  private Expression signed() throws IOException {
    Position at = in.position();
    budget.enter(at);
    Expression result;
    if (in.accept("-")) {
      Expression operand = signed();
      result = operand.map(at, a -> -a, operand.integer());
    } else {
      result = in.accept("+") ? signed() : power();
    }
    budget.leave();
    return result;
  }

  private Expression power() throws IOException {
    Expression base = primary();
    if (in.at("^") && !version2) {
      throw in.position().fault("^ is not a power in OpenQASM 3; write **");
    }
    return in.accept("**") || in.accept("^") ? raised(base, signed()) : base;
  }

  private static Expression raised(Expression base, Expression exponent) {
    boolean negative = exponent.isConstant() && exponent.value(null) < 0;
    return base.combine(exponent, Math::pow, base.integer() && exponent.integer() && !negative);
  }

  private Expression primary() throws IOException {
    Position at = in.position();
    if (in.kind() == Lexer.Kind.INTEGER || in.kind() == Lexer.Kind.REAL) {
      boolean integer = in.kind() == Lexer.Kind.INTEGER && !version2;
      double value = Double.parseDouble(in.take());
      boolean imaginary = discarding && in.accept("j");
      return Expression.constant(at, value, integer && !imaginary);
    }
    if (in.accept("(")) {
      Expression inner = sum();
      in.expect(")");
      return inner;
    }
    String name = in.name("a number");
    Expression variable = scope.number(name, at);
    if (variable != null) {
      return variable;
    }
    if (CONSTANTS.containsKey(name)) {
      return Expression.constant(at, CONSTANTS.get(name), false);
    }
    if (TYPES.contains(name)) {
      NumberType type = width(name);
      in.expect("(");
      Expression operand = parse(type.isInteger());
      in.expect(")");
      return type.cast(operand);
    }
    if (!in.accept("(")) {
      throw at.fault(Quoted.of(name) + " is not a number that is known here");
    }
    Expression result = function(name, at);
    in.expect(")");
    return result;
  }

  private Expression function(String name, Position at) throws IOException {
    if (name.equals("pow") || name.equals("mod")) {
      Expression left = sum();
      in.expect(",");
      return name.equals("pow") ? raised(left, sum()) : remainder(left, sum());
    }
    if (!FUNCTIONS.containsKey(name)) {
      throw at.fault("unknown function " + Quoted.of(name));
    }
    return sum().map(at, FUNCTIONS.get(name), false);
  }
}
