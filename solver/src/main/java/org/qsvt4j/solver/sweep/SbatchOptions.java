package org.qsvt4j.solver.sweep;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qsvt4j.linalg.internal.Quoted;

/**
 * A user's options for sbatch, and what they mean for a sweep. Like sbatch, it takes the start of a
 * long option for the whole, and several short options in one word.
 */
record SbatchOptions(List<String> words) {
  /** The short options that take no value, so that another may follow them in the same word. */
  private static final String FLAGS = "[hHOQsvVW]*";

  private static final Pattern RESERVED =
      Pattern.compile("(?s)-" + FLAGS + "a.*|--(ar|arr|arra|array|wr|wra|wrap)(=.*)?");
  private static final Pattern QUIET = Pattern.compile("-Q+|--(qu|qui|quie|quiet)");
  private static final Pattern LEADING_FLAGS = Pattern.compile("^-" + FLAGS);
  private static final Pattern CLUSTERS = Pattern.compile("(?:-" + FLAGS + "M|--clusters?=)(.+)");
  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,12})(?:([KMGT])I?B?)?");

  SbatchOptions {
    for (String word : words) {
      if (!word.matches("(?s)--?[^-].*")) {
        throw new IllegalArgumentException(
            "an option for sbatch is one word such as --time=30, not " + Quoted.of(word));
      }
      if (RESERVED.matcher(word).matches()) {
        throw new IllegalArgumentException(
            "sbatch cannot take " + Quoted.of(word) + ": the sweep sets the array and its script");
      }
    }
    // A quiet sbatch would keep the job's id to itself, and nothing else is lost without it.
    words =
        words.stream()
            .filter(word -> !QUIET.matcher(word).matches())
            .map(
                word ->
                    LEADING_FLAGS
                        .matcher(word)
                        .replaceFirst(flags -> flags.group().replace("Q", "")))
            .toList();
  }

  /** Returns the clusters that the job may go to, or an empty text for the local one. */
  String clusters() {
    return last(CLUSTERS).orElse("");
  }

  /** Returns the amount that an option such as {@code --mem} asks for. */
  OptionalLong megabytes(String option) {
    Matcher amount =
        AMOUNT.matcher(last(Pattern.compile(option + "=(.*)")).orElse("").toUpperCase(Locale.ROOT));
    if (!amount.matches()) {
      return OptionalLong.empty();
    }
    int unit = amount.group(2) == null ? 1 : "KMGT".indexOf(amount.group(2));
    return OptionalLong.of(
        (long) Math.ceil(Long.parseLong(amount.group(1)) * Math.pow(1024, unit - 1)));
  }

  private Optional<String> last(Pattern option) {
    return words.stream()
        .map(option::matcher)
        .filter(Matcher::matches)
        .map(match -> match.group(1))
        .reduce((earlier, later) -> later);
  }
}
