package org.qsvt4j.solver.sweep;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * The lines of a task's script that size Java's heap by the memory that Slurm gave the task. Java
 * sees that limit only where Slurm uses control groups, and elsewhere takes the whole node's.
 */
final class TaskHeap {
  /** What Java needs beside its heap. */
  private static final int OVERHEAD_MEGABYTES = 256;

  /** An option of sbatch, the variable in which a task finds it, and what it is multiplied by. */
  private record Request(String option, String variable, String count) {}

  private static final List<Request> REQUESTS =
      List.of(
          new Request("--mem", "SLURM_MEM_PER_NODE", "1"),
          new Request("--mem-per-cpu", "SLURM_MEM_PER_CPU", "${SLURM_CPUS_ON_NODE:-1}"),
          new Request("--mem-per-gpu", "SLURM_MEM_PER_GPU", "${SLURM_GPUS_ON_NODE:-1}"));

  private TaskHeap() {}

  /** Sets {@code $heap} to a flag for three quarters of the memory, or to nothing if it is all. */
  static String script(SbatchOptions options) {
    return memory(options)
        + String.format(
            Locale.ROOT,
            """
            spare=$((memory / 4 > %1$d ? memory / 4 : memory / 2 < %1$d ? memory / 2 : %1$d))
            heap=
            [ "$memory" -eq 0 ] || heap=-Xmx$((memory - spare))m
            """,
            OVERHEAD_MEGABYTES);
  }

  /** An option comes first, because a task may inherit the variables of the job that submits it. */
  private static String memory(SbatchOptions options) {
    StringBuilder lines = new StringBuilder("memory=0\n");
    for (Request request : REQUESTS) {
      OptionalLong asked = options.megabytes(request.option());
      if (asked.isPresent()) {
        return "memory=$((" + asked.getAsLong() + " * " + request.count() + "))\n";
      }
      lines.append("[ \"$memory\" -gt 0 ] || memory=$((${").append(request.variable());
      lines.append(":-0} * ").append(request.count()).append("))\n");
    }
    return lines.toString();
  }
}
