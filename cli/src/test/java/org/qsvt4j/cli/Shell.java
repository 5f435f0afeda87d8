package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One run of a bash script, in which {@code qsvt} is the packaged command. */
record Shell(int status, String out, String err) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path JAR = ROOT.resolve("cli/target/qsvt4j.jar");

  static Shell run(Path folder, String script) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, ".out", "");
    Path err = Files.createTempFile(folder, ".err", "");
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-euo", "pipefail", "-c", script)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("ROOT", ROOT.toString());
    environment.put("QSVT_JAR", JAR.toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("PATH", ROOT.resolve("cli/src/dist/bin") + ":" + environment.get("PATH"));
    Process process = builder.start();
    process.getOutputStream().close();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("ends: %s", script).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Shell(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  Shell assertSucceeded() {
    assertThat(status).as(err + out).isZero();
    return this;
  }
}
