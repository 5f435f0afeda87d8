package org.qsvt4j.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class AtomicFileTest {
  @TempDir Path folder;

  /** Writes to its first argument, and with a second one stalls halfway. */
  static final class Child {
    public static void main(String[] args) throws IOException {
      System.out.print("before ");
      AtomicFile.writeText(
          Path.of(args[0]),
          out -> {
            out.write("new");
            if (args.length > 1) {
              System.out.println("stalled");
              while (true) {
                LockSupport.park();
              }
            }
          });
      System.out.print(" after");
    }
  }

  private static ProcessBuilder child(String... args) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
        Stream.concat(
                Stream.of(
                    java, "-cp", System.getProperty("java.class.path"), Child.class.getName()),
                Stream.of(args))
            .toList());
  }

  @Test
  void aFailureLeavesTheEarlierFileAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("x"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("the disk is full");
                    }))
        .hasMessage("the disk is full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("x");
  }

  @Test
  void aSignalLeavesTheEarlierFileAndNoDraft() throws Exception {
    Path file = Files.writeString(folder.resolve("x"), "old");
    Process process = child(file.toString(), "stall").start();
    try {
      assertThat(process.inputReader().readLine()).endsWith("stalled");
      assertThat(folder.toFile().list()).hasSize(2);
    } finally {
      process.destroy();
      process.waitFor();
    }
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("x");
  }

  @Test
  void linksAndPermissionsStay() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("x"));
    AtomicFile.writeText(link, out -> out.write("old"));
    Files.setPosixFilePermissions(link, PosixFilePermissions.fromString("rw--w----"));
    AtomicFile.writeText(link, out -> out.write("new"));
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("x")).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(link)))
        .isEqualTo("rw--w----");
  }

  @Test
  void aRedirectedStandardOutputIsWrittenInOrder() throws Exception {
    Path log = folder.resolve("log");
    Path link = Files.createSymbolicLink(folder.resolve("stdout"), Path.of("/dev/fd/1"));
    assertThat(child(link.toString()).redirectOutput(log.toFile()).start().waitFor()).isZero();
    assertThat(log).hasContent("before new after");
    assertThat(link).isSymbolicLink();
  }

  @Test
  void aPipeStaysAPipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process writer = child(pipe.toString()).start();
    try (BufferedReader in = TextInput.open(pipe)) {
      assertThat(in.readLine()).isEqualTo("new");
    }
    assertThat(writer.waitFor()).isZero();
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }

  @Test
  void anUnwritablePathIsFoundBeforehand() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> AtomicFile.requireWritable(loop)).hasMessageContaining("form a loop");
    assertThatThrownBy(() -> AtomicFile.requireWritable(folder))
        .hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> AtomicFile.requireWritable(folder.resolve("no/x")))
        .hasMessageContaining("does not exist");
    AtomicFile.requireWritable(folder.resolve("x"));
    assertThat(folder.toFile().list()).containsExactly("loop");
  }
}
