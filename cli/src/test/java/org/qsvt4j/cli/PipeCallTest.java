package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qsvt4j.cli.pipe.PipeCall;
import org.qsvt4j.cli.pipe.PipeRehearsal;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.io.MatrixFiles;

/** The Java side of one call from Python. The Python tests cover the process around it. */
class PipeCallTest {
  @TempDir Path folder;

  private final StringWriter sent = new StringWriter();

  private Map<String, Object> call(List<String> wanted, String... args) {
    return new PipeCall(List.of(args), folder, wanted, new PrintWriter(sent)).run().fields();
  }

  @Test
  void aSolveSendsItsNoticesAndLeavesOnlyWhatIsWanted() throws IOException {
    Path matrix = Files.writeString(folder.resolve("A"), "2,0\n0,4\n");

    assertThat(call(List.of("x.npy"), "solve", matrix.toString())).contains(entry("status", 0));

    ComplexVector x = MatrixFiles.readVector(folder.resolve("x.npy"));
    assertThat(x.relativeDistance(ComplexVector.of(0.5, 0.25))).isLessThan(1e-6);
    assertThat(folder.resolve("plot.svg")).doesNotExist();
    assertThat(sent.toString().lines())
        .contains("{\"notice\":\"no b was given, so b is all ones\"}");
  }

  @Test
  void aFailureHasItsKind() {
    assertThat(call(List.of(), "solve", folder.resolve("absent").toString()))
        .contains(entry("kind", "missing"));
    assertThat(call(List.of(), "solve", "--backend=none")).contains(entry("kind", "input"));
  }

  @Test
  void theRehearsalReachesTheEndOfASolve() {
    PipeRehearsal.run(folder);

    assertThat(folder).isDirectoryRecursivelyContaining("glob:**/plot.svg");
  }
}
