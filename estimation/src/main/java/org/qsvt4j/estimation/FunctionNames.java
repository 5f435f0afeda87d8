package org.qsvt4j.estimation;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The table of functions that have a name, and the text form {@code name:key=value,…}. */
final class FunctionNames {
  private record Row(String usage, Function<FunctionNames, TargetFunction> maker) {
    String name() {
      return usage.substring(0, usage.indexOf(':'));
    }
  }

  private static final List<Row> TABLE =
      List.of(
          new Row("reflection:kappa=K", given -> TargetFunction.reflection(given.take("kappa"))),
          new Row("cos:t=T", given -> TargetFunction.cos(given.take("t"))),
          new Row("sin:t=T", given -> TargetFunction.sin(given.take("t"))),
          new Row("sign:gap=G", given -> TargetFunction.sign(given.take("gap"))),
          new Row("power:p=P", FunctionNames::power));

  private final String text;
  private final Map<String, Double> values = new LinkedHashMap<>();

  private FunctionNames(String text) {
    this.text = text;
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
      List.of(parts[1].split(",", -1)).forEach(given::put);
    }
    TargetFunction function = row.maker().apply(given);
    if (!given.values.isEmpty()) {
      throw new IllegalArgumentException(
          name + " takes no " + given.values.keySet().iterator().next() + "; write " + row.usage());
    }
    return function;
  }

  /** Writes a number so that it reads back exactly, without a needless ".0". */
  static String number(double value) {
    return Double.toString(value).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
  }

  private void put(String pair) {
    String[] sides = pair.split("=", 2);
    double value;
    try {
      value = new BigDecimal(sides.length == 2 ? sides[1].strip() : "").doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("in " + text + ", '" + pair + "' is not key=number", e);
    }
    if (values.put(sides[0].strip(), value) != null) {
      throw new IllegalArgumentException("in " + text + ", " + sides[0] + " is given twice");
    }
  }

  private double take(String key) {
    Double value = values.remove(key);
    if (value == null) {
      throw new IllegalArgumentException(text + " needs a value for " + key);
    }
    return value;
  }

  private TargetFunction power() {
    double p = take("p");
    if (values.containsKey("kappa")) {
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
