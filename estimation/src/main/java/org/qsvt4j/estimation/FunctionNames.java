package org.qsvt4j.estimation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The table of functions that have a name, and the text form {@code name:key=value,…}. */
final class FunctionNames {
  private record Row(String usage, Function<FunctionNames, TargetFunction> maker) {
    String name() {
      return usage.substring(0, usage.indexOf(':'));
    }
  }

  private static final int LONGEST_QUOTED = 60;

  private static final List<Row> TABLE =
      List.of(
          new Row("reflection:kappa=K", given -> TargetFunction.reflection(given.take("kappa"))),
          new Row("cos:t=T", given -> TargetFunction.cos(given.take("t"))),
          new Row("sin:t=T", given -> TargetFunction.sin(given.take("t"))),
          new Row("sign:gap=G", given -> TargetFunction.sign(given.take("gap"))),
          new Row("power:p=P", FunctionNames::power),
          new Row("chebyshev:C0,C1,...", FunctionNames::series));

  private final String text;

  /** The parts between the commas that no function has taken yet. */
  private final List<String> left = new ArrayList<>();

  private FunctionNames(String text) {
    this.text = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
  }

  static TargetFunction parse(String text) {
    String[] parts = text.split(":", 2);
    String name = parts[0].strip().toLowerCase(Locale.ROOT);
    Row row =
        TABLE.stream()
            .filter(known -> known.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no function '"
                            + parts[0]
                            + "'; the functions are "
                            + TABLE.stream().map(Row::usage).collect(Collectors.joining(", "))));
    FunctionNames given = new FunctionNames(text);
    if (parts.length == 2 && !parts[1].isBlank()) {
      given.left.addAll(List.of(parts[1].split(",", -1)));
    }
    TargetFunction function = row.maker().apply(given);
    if (!given.left.isEmpty()) {
      throw new IllegalArgumentException(
          name + " takes no " + given.left.get(0) + "; write " + row.usage());
    }
    return function;
  }

  /** Writes a number so that it reads back exactly, without a needless ".0". */
  static String number(double value) {
    return Double.toString(value).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
  }

  private double read(String number) {
    try {
      return new BigDecimal(number.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("in " + text + ", '" + number + "' is not a number", e);
    }
  }

  private List<String> pairs(String key) {
    return left.stream().filter(pair -> pair.replace(" ", "").startsWith(key + "=")).toList();
  }

  private double take(String key) {
    List<String> pairs = pairs(key);
    if (pairs.size() != 1) {
      throw new IllegalArgumentException(
          pairs.isEmpty()
              ? text + " needs a value for " + key
              : "in " + text + ", " + key + " is given twice");
    }
    left.remove(pairs.get(0));
    return read(pairs.get(0).split("=", 2)[1]);
  }

  private TargetFunction series() {
    double[] coefficients = left.stream().mapToDouble(this::read).toArray();
    left.clear();
    return TargetFunction.chebyshev(coefficients);
  }

  private TargetFunction power() {
    double p = take("p");
    if (!pairs("kappa").isEmpty()) {
      return TargetFunction.power(p, take("kappa"));
    }
    if (p < 0 || p != (int) p) {
      throw new IllegalArgumentException(
          text
              + " needs a value for kappa: no polynomial follows it near 0, so it holds on [1/kappa, 1]");
    }
    return TargetFunction.power((int) p);
  }
}
