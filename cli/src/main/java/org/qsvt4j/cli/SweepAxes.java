package org.qsvt4j.cli;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qsvt4j.solver.sweep.Grid;

/** Reads the {@code --vary key=v1,v2} options into a grid. */
final class SweepAxes {
  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})\\.\\.(-?\\d{1,9})");

  /** Enough for the grid to refuse a range as too long, without building all of it. */
  private static final int LONGEST_RANGE = 200_000;

  private SweepAxes() {}

  static Grid parse(List<String> options) {
    Grid grid = null;
    for (String option : options) {
      String[] sides = option.split("=", 2);
      if (sides.length != 2 || sides[0].isBlank()) {
        throw new IllegalArgumentException("--vary takes key=v1,v2,..., not '" + option + "'");
      }
      String key = sides[0].strip();
      List<String> values =
          Arrays.stream(sides[1].split("(?<!\\\\),", -1))
              .flatMap(value -> expand(key, value.replace("\\,", ",").strip()))
              .limit(LONGEST_RANGE)
              .toList();
      grid = grid == null ? Grid.of(key, values) : grid.and(key, values);
    }
    return grid;
  }

  private static Stream<String> expand(String key, String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException("--vary " + key + " has an empty value");
    }
    Matcher range = RANGE.matcher(value);
    if (!range.matches()) {
      return Stream.of(value);
    }
    int from = Integer.parseInt(range.group(1));
    int to = Integer.parseInt(range.group(2));
    if (from > to) {
      throw new IllegalArgumentException("--vary " + key + ": the range " + value + " must ascend");
    }
    return IntStream.rangeClosed(from, to).mapToObj(Integer::toString);
  }
}
