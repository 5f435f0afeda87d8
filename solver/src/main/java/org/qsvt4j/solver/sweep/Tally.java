package org.qsvt4j.solver.sweep;

import java.util.Optional;

/**
 * Where a sweep stands after a run.
 *
 * @param points the size of the grid
 * @param skipped the points that had finished before this run
 * @param ok the points that are solved within their bound
 * @param inaccurate the points that are solved, but miss it
 * @param failed the points that gave no solution
 * @param job the id of the Slurm job that this run submitted, if any
 */
public record Tally(
    int points, int skipped, int ok, int inaccurate, int failed, Optional<String> job) {
  /** Returns the number of points that have no result yet. */
  public int unfinished() {
    return points - ok - inaccurate - failed;
  }
}
