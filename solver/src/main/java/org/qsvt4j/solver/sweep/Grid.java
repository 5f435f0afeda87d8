package org.qsvt4j.solver.sweep;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Every combination of some keys' values, numbered from 0. The last key changes fastest. */
public final class Grid {
  private static final int MAX_POINTS = 100_000;

  private final Map<String, List<String>> axes;
  private final int size;

  private Grid(Map<String, List<String>> axes, int size) {
    this.axes = Collections.unmodifiableMap(axes);
    this.size = size;
  }

  public static Grid of(String key, List<String> values) {
    return new Grid(Map.of(), 1).and(key, values);
  }

  /** Returns this grid with one more key. */
  public Grid and(String key, List<String> values) {
    if (axes.containsKey(key)) {
      throw new IllegalArgumentException(key + " is varied twice");
    }
    if (ResultTables.OWN_COLUMNS.contains(key)) {
      throw new IllegalArgumentException(
          key + " cannot be a key, because the results have such a column");
    }
    if (values.isEmpty()) {
      throw new IllegalArgumentException(key + " has no values");
    }
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (!seen.add(value)) {
        throw new IllegalArgumentException(key + " has the value " + value + " twice");
      }
    }
    if ((long) size * values.size() > MAX_POINTS) {
      throw new IllegalArgumentException(
          "a sweep has at most " + MAX_POINTS + " points; split it into several");
    }
    Map<String, List<String>> more = new LinkedHashMap<>(axes);
    more.put(key, List.copyOf(values));
    return new Grid(more, size * values.size());
  }

  /** Returns each key with its values. */
  public Map<String, List<String>> axes() {
    return axes;
  }

  public int size() {
    return size;
  }

  /** Returns each key's value at a point. */
  public Map<String, String> point(int index) {
    Objects.checkIndex(index, size);
    Map<String, String> point = new LinkedHashMap<>();
    int stride = size;
    for (Map.Entry<String, List<String>> axis : axes.entrySet()) {
      List<String> values = axis.getValue();
      stride /= values.size();
      point.put(axis.getKey(), values.get(index / stride % values.size()));
    }
    return Collections.unmodifiableMap(point);
  }
}
