package org.qsvt4j.solver.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A sweep's folder: where its files are, and whether it is this sweep's. */
final class SweepFolder {
  private static final String DEFINITION = "sweep.json";
  private static final String RESULTS = "results.csv";
  private static final String TIMINGS = "timings.csv";
  private static final String POINTS = "points";
  private static final String SLURM = "slurm";

  private final Path root;
  private final Grid grid;
  private final Definition definition;

  SweepFolder(Path root, Grid grid, Definition definition) {
    this.root = root;
    this.grid = grid;
    this.definition = definition;
  }

  Path results() {
    return root.resolve(RESULTS);
  }

  Path slurm() {
    return root.resolve(SLURM);
  }

  Records records() throws IOException {
    return new Records(
        root.resolve(POINTS), grid, new ResultTables(grid, results(), root.resolve(TIMINGS)));
  }

  /** Creates the folder or checks it, and keeps other runs out until the lock is closed. */
  Closeable claim() throws IOException {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new IllegalArgumentException("cannot keep a sweep in " + root + ": it is not a folder");
    }
    FolderLock lock;
    try {
      lock = FolderLock.take(Files.createDirectories(root));
    } catch (FileSystemException e) {
      throw new IOException(
          "cannot keep a sweep in "
              + root
              + ": "
              + Objects.requireNonNullElse(e.getReason(), "it cannot be written"),
          e);
    }
    try {
      if (Files.exists(root.resolve(DEFINITION))) {
        requireThisSweep();
        requireNoInputAmongOutputs();
      } else {
        requireNothingInTheWay();
        definition.write(root.resolve(DEFINITION));
      }
      Files.createDirectories(root.resolve(POINTS));
      return lock;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  void requireThisSweep() throws IOException {
    Path file = root.resolve(DEFINITION);
    JsonNode stored =
        SweepJson.read(file)
            .orElseThrow(
                () ->
                    new IOException(
                        file + " is missing or damaged; start the sweep in another folder"));
    Optional<String> difference = definition.difference(stored);
    if (difference.isPresent()) {
      throw new IllegalArgumentException(
          root + " holds a different sweep: " + difference.get() + "; choose another folder");
    }
  }

  private void requireNothingInTheWay() {
    for (String name : List.of(RESULTS, TIMINGS, POINTS, SLURM)) {
      if (Files.exists(root.resolve(name))) {
        throw new IllegalArgumentException(
            root + " already holds " + name + ", but no " + DEFINITION + "; choose another folder");
      }
    }
  }

  private void requireNoInputAmongOutputs() throws IOException {
    for (Path output : List.of(results(), root.resolve(TIMINGS))) {
      for (Path input : definition.inputs()) {
        if (Files.exists(output) && Files.isSameFile(input, output)) {
          throw new IllegalArgumentException(
              "cannot write " + output + ": it would replace the input " + input);
        }
      }
    }
  }
}
