package org.qsvt4j.solver.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks Slurm whether a sweep's job is still queued or running. */
final class SlurmQueue {
  private static final String JOB_FILE = "job.json";
  private static final long FIRST_POLL_MILLIS = 250;
  private static final long LONGEST_POLL_MILLIS = 30_000;
  private static final int FAILURES_BORNE = 5;

  private SlurmQueue() {}

  /**
   * Notes that a script is about to be submitted. If sbatch then never gives the job's id, because
   * it is interrupted or loses its controller, the job is still found, by that script.
   */
  static void expect(Path folder, Path script, String clusters) throws IOException {
    SweepJson.write(
        folder.resolve(JOB_FILE),
        SweepJson.create().put("script", script.toString()).put("clusters", clusters));
  }

  static void remember(Path folder, String job) throws IOException {
    SweepJson.write(folder.resolve(JOB_FILE), SweepJson.create().put("job", job));
  }

  static void forget(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(JOB_FILE));
  }

  /** Refuses a folder whose last job has not ended. */
  static void requireNoJob(Path folder) throws IOException {
    Optional<String> job = unfinishedJob(folder);
    if (job.isPresent()) {
      throw new IllegalArgumentException(
          "Slurm job "
              + job.get()
              + " is still working on this sweep; wait for it to end, or scancel it");
    }
    forget(folder);
  }

  /** Returns the folder's last job, if it is still in the queue. */
  static Optional<String> unfinishedJob(Path folder) throws IOException {
    Path file = folder.resolve(JOB_FILE);
    JsonNode json = SweepJson.read(file).orElseGet(SweepJson::create);
    try {
      if (json.has("script")) {
        return jobOf(json.get("script").asText(), json.path("clusters").asText());
      }
      String job = json.path("job").asText();
      return !job.isEmpty() && holds(job) ? Optional.of(job) : Optional.empty();
    } catch (IOException e) {
      throw new IOException(e.getMessage() + "; if the job has ended, delete " + file, e);
    }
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
    return squeue(
            "Slurm job " + job,
            parts.length > 1 ? parts[1] : "",
            "--format=%F",
            "--jobs=" + parts[0])
        .lines()
        .anyMatch(line -> line.strip().equals(parts[0]));
  }

  private static Optional<String> jobOf(String script, String clusters) throws IOException {
    Pattern line = Pattern.compile("(?m)^(\\d+) " + Pattern.quote(script) + " *$");
    for (String cluster : clusters.split(",", -1)) {
      Matcher job =
          line.matcher(squeue("this sweep's Slurm job", cluster, "--format=%F %o", "--all"));
      if (job.find()) {
        return Optional.of(job.group(1) + (cluster.isEmpty() ? "" : ";" + cluster));
      }
    }
    return Optional.empty();
  }

  private static String squeue(String job, String cluster, String... options) throws IOException {
    List<String> squeue = new ArrayList<>(List.of("squeue", "--noheader"));
    Collections.addAll(squeue, options);
    if (!cluster.isEmpty()) {
      squeue.add("--clusters=" + cluster);
    }
    // Without squeue, the folder has been copied off the cluster.
    Reply reply = Reply.of(squeue).orElse(new Reply(0, ""));
    if (reply.status() != 0 && !reply.text().contains("Invalid job id")) {
      throw new IOException("cannot tell whether " + job + " has ended: " + reply.text());
    }
    return reply.text();
  }
}
