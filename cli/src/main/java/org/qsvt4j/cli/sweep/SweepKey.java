package org.qsvt4j.cli.sweep;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a varied key sets.
 *
 * @param inExample whether it is one of the example's parameters
 * @param name that parameter, or else an option without its dashes, or the file A or b
 */
record SweepKey(boolean inExample, String name) {
  private static final String EXAMPLE = "example.";
  private static final String OPTION = "option.";

  /** A name that both have means the example's parameter, unless a prefix says otherwise. */
  static SweepKey of(
      String key, List<String> options, List<String> parameters, Consumer<String> notices) {
    if (parameters.contains(key)) {
      if (options.contains(key)) {
        notices.accept(
            key
                + " is taken as the example's parameter; to vary --"
                + key
                + ", write "
                + OPTION
                + key);
      }
      return new SweepKey(true, key);
    }
    if (options.contains(key)) {
      return new SweepKey(false, key);
    }
    String name = key.substring(key.indexOf('.') + 1);
    if (key.startsWith(EXAMPLE) && parameters.contains(name)) {
      return new SweepKey(true, name);
    }
    if (key.startsWith(OPTION) && options.contains(name)) {
      return new SweepKey(false, name);
    }
    throw new IllegalArgumentException(
        "cannot vary '"
            + key
            + "'; the keys are "
            + Stream.concat(parameters.stream(), options.stream())
                .distinct()
                .collect(Collectors.joining(", ")));
  }
}
