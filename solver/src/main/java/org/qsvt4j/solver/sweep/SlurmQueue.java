package org.qsvt4j.solver.sweep;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks Slurm whether a sweep's job is still queued or running. */
final class SlurmQueue {
  private static final String JOB_FILE = "job.json";
  private static final long FIRST_POLL_MILLIS = 250;
  private static final long LONGEST_POLL_MILLIS = 30_000;
  private static final int FAILURES_BORNE = 5;

  private SlurmQueue() {}

  static void remember(Path folder, String job) throws IOException {
    SweepJson.write(folder.resolve(JOB_FILE), SweepJson.create().put("job", job));
  }

  /** Refuses a folder whose last job has not ended. */
  static void requireNoJob(Path folder) throws IOException {
    Path file = folder.resolve(JOB_FILE);
    Optional<String> job = SweepJson.read(file).map(json -> json.path("job").asText());
    try {
      if (job.isPresent() && holds(job.get())) {
        throw new IllegalArgumentException(
            "Slurm job "
                + job.get()
                + " is still working on this sweep; wait for it to end, or scancel it");
      }
    } catch (IOException e) {
      throw new IOException(e.getMessage() + "; if the job has ended, delete " + file, e);
    }
    Files.deleteIfExists(file);
  }

  static void await(String job) throws IOException {
    int failures = 0;
    for (long delay = FIRST_POLL_MILLIS; ; delay = Math.min(delay * 3 / 2, LONGEST_POLL_MILLIS)) {
      try {
        if (!holds(job)) {
          return;
        }
        failures = 0;
      } catch (IOException e) {
        // A busy controller times out now and then.
        if (++failures > FAILURES_BORNE) {
          throw e;
        }
      }
      try {
        Thread.sleep(delay);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("the wait for Slurm job " + job + " was interrupted");
      }
    }
  }

  /** {@code job} is as sbatch prints it: the id, and perhaps a semicolon and the cluster. */
  private static boolean holds(String job) throws IOException {
    String[] parts = job.split(";", 2);
    List<String> squeue =
        new ArrayList<>(List.of("squeue", "--noheader", "--format=%F", "--jobs=" + parts[0]));
    if (parts.length > 1) {
      squeue.add("--clusters=" + parts[1]);
    }
    // Without squeue, the folder has been copied off the cluster.
    Reply reply = Reply.of(squeue).orElse(new Reply(0, ""));
    if (reply.status() != 0 && !reply.text().contains("Invalid job id")) {
      throw new IOException("cannot tell whether Slurm job " + job + " has ended: " + reply.text());
    }
    return reply.text().lines().anyMatch(line -> line.strip().equals(parts[0]));
  }
}
