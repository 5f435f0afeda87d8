package org.qsvt4j.export.internal.reader;

import java.util.List;
import java.util.function.LongToDoubleFunction;

/** The integers of a range or a set, as in an index or a loop. */
@FunctionalInterface
interface Sequence {
  /** The members, which are not stored. */
  record Members(long size, LongToDoubleFunction member) {}

  Members members(double[] variables);

  static Sequence of(List<Expression> set) {
    return variables -> new Members(set.size(), k -> set.get((int) k).value(variables));
  }

  /** Both ends are included. */
  static Members range(long first, long step, long last, Position at) {
    if (step == 0) {
      throw at.fault("the step of a range cannot be 0");
    }
    return new Members(
        Math.max(0, Math.floorDiv(last - first, step) + 1), k -> (double) (first + k * step));
  }
}
