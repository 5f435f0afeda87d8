package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that a QASM input includes is an input too. */
class IncludedFilesTest {
  private static final String GATE = "gate g a { ry(1) a; }";
  private static final String ORACLE = " --oracle DIR/o.qasm --oracle-system 0 --alpha 1 --kappa 3";

  @TempDir private Path folder;

  @BeforeEach
  void writeAProgramThatIncludesThroughAnotherFile() throws IOException {
    Files.writeString(folder.resolve("inner.inc"), GATE);
    Files.writeString(folder.resolve("unused.inc"), GATE);
    Files.writeString(folder.resolve("outer.inc"), "include /* g */\n'inner.inc';");
    Files.writeString(
        folder.resolve("o.qasm"),
        """
        OPENQASM 3.0; // include "unused.inc";
        /* include "unused.inc"; */ include "outer.inc";
        qubit[2] q; g q[1];
        """);
  }

  private Cli run(String command) {
    return Cli.run(
        Arrays.stream(command.split(" ", -1))
            .map(word -> word.replace("DIR", folder.toString()))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run DIR/o.qasm",
        "export" + ORACLE,
        "export --example poisson:nx=2 --prepare DIR/o.qasm"
      })
  void noOutputReplacesIt(String command) {
    run(command + " --out DIR/inner.inc").assertRefused("would replace the input");
    assertThat(folder.resolve("inner.inc")).hasContent(GATE);
  }

  @Test
  void aSweepSeesThatItChanged() throws IOException {
    String sweep = "sweep --vary error=0.1 --out DIR/scan --json" + ORACLE;
    assertThat(run(sweep).json().get("ok").asInt()).isOne();
    Files.writeString(folder.resolve("unused.inc"), "");
    assertThat(run(sweep).status()).isZero();
    Files.writeString(folder.resolve("inner.inc"), GATE.replace('1', '2'));
    run(sweep).assertRefused("inner.inc is not what it read");
  }
}
