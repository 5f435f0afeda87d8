package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The command in a JVM of its own. */
record QsvtProcess(Process process, Path log) implements AutoCloseable {
  /** Starts it in {@code folder}, with {@code tools} ahead of all else on the PATH. */
  static QsvtProcess start(Path folder, Path tools, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName());
    command.addAll(arguments);
    Path log = Files.createTempFile(tools, "output", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("PATH", tools + File.pathSeparator + System.getenv("PATH"));
    return new QsvtProcess(builder.start(), log);
  }

  /** Waits for the exit status, and returns all that was printed. */
  String expect(int status) throws IOException, InterruptedException {
    assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    assertThat(process.exitValue()).as(Files.readString(log)).isEqualTo(status);
    return Files.readString(log);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
