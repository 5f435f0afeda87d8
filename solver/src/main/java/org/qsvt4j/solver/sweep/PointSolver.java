package org.qsvt4j.solver.sweep;

import java.io.IOException;
import java.util.Map;

/** Solves one point of a {@link Grid}. It is called from several threads at once. */
@FunctionalInterface
public interface PointSolver {
  /** An exception makes this a failed point, and the sweep goes on. */
  PointResult solve(Map<String, String> point) throws IOException;
}
