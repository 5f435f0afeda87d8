package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command inside the test's JVM. */
record Cli(int status, String out, String err) {
  static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  /** Returns a file of the outside reference data, or skips the test. */
  static Path referenceData(String name) {
    String folder = System.getProperty("qsvt.referenceData", "");
    assumeTrue(!folder.isEmpty(), "needs -Dqsvt.referenceData=DIR");
    return Path.of(folder, name);
  }

  /** Returns what a successful run printed under --json. */
  JsonNode json() throws IOException {
    assertThat(status).as(err + out).isZero();
    return new ObjectMapper().readTree(out);
  }

  void assertRefused(String... causes) {
    assertThat(status).as(err + out).isEqualTo(2);
    assertThat(err).contains(causes).doesNotContain("Exception", "\tat ", "internal error");
    assertThat(out).isEmpty();
  }
}
