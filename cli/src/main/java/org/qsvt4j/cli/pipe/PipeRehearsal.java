package org.qsvt4j.cli.pipe;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Solves a few small systems and discards the results. Until the JIT has seen the encoders, a small
 * solve takes several times as long, so this moves that wait into the first call from Python.
 */
public final class PipeRehearsal {
  private static final int ROUNDS = 2;
  private static final int SIZE = 8;

  private PipeRehearsal() {}

  /** Works in a folder of its own inside the given one. */
  public static void run(Path parent) {
    try {
      solveIn(Files.createTempDirectory(parent, "rehearsal"));
    } catch (IOException fullDisk) {
      // Only speed is lost.
      return;
    }
  }

  private static void solveIn(Path folder) throws IOException {
    Random random = new Random(0);
    Path real = matrix(folder.resolve("real.csv"), () -> String.valueOf(random.nextGaussian()));
    Path complex = matrix(folder.resolve("complex.csv"), () -> random.nextGaussian() + "+0.5i");
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (int round = 0; round < ROUNDS; round++) {
      for (String problem :
          List.of(real.toString(), complex.toString(), "--example=poisson:nx=4")) {
        new PipeCall(List.of("solve", problem), folder, List.of("x.npy", "plot.svg"), nowhere)
            .run();
      }
    }
  }

  private static Path matrix(Path file, Supplier<String> entry) throws IOException {
    Supplier<String> row =
        () -> Stream.generate(entry).limit(SIZE).collect(Collectors.joining(","));
    return Files.write(file, Stream.generate(row).limit(SIZE).toList());
  }
}
