package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.io.MatrixFiles;

/** What other programs save, from the file to the command's answer. */
class ForeignFilesTest {
  private static final String OCTAVE =
      """
      # name: A
      # type: diagonal matrix
      # rows: 3
      # columns: 3
      1
      2
      4


      # name: b
      # type: double_range
      # base, limit, increment
      1 3 1
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("saved.txt"), text);
  }

  @Test
  void aFileThatHoldsAAndBIsSolvedAloneOrGivenTwice() throws IOException {
    Path saved = file(OCTAVE);
    Path out = folder.resolve("x.npy");
    Cli alone = Cli.run("solve", saved, "--out", out);
    assertThat(alone.err()).contains("b is taken from").doesNotContain("warning");
    ComplexVector x = MatrixFiles.readVector(out);
    assertThat(new double[] {x.re(0), x.re(1), x.re(2)})
        .containsExactly(new double[] {1, 1, 0.75}, within(1e-5));
    Path again = folder.resolve("again.npy");
    assertThat(Cli.run("solve", saved, saved, "--out", again).err()).isEmpty();
    assertThat(again).hasSameBinaryContentAs(out);
  }

  @Test
  void whatWasSkippedReachesTheUser() throws IOException {
    Path scaled = file("# multiply by 1e-3\n2\n1\n");
    String warning = "warning: " + scaled + ": line 1, '# multiply by 1e-3', was skipped";
    Path matrix = Files.writeString(folder.resolve("A.txt"), "2 1\n1 2\n");
    assertThat(Cli.run("resources", scaled).err()).contains(warning);
    assertThat(Cli.run("solve", matrix, scaled).err()).contains(warning);
    assertThat(Cli.run("solve", "--example", "em-wave:nx=3,profile=" + scaled).err())
        .contains(warning);
    assertThat(Cli.run("solve", file("2 1\n1 2\n1 0\n")).err()).contains("if its last row is b");
  }

  @Test
  void anglesAndMetaparametersGoThroughHdf5() throws IOException {
    Path angles = folder.resolve("a.hdf5");
    assertThat(
            Cli.run("angles", "--kappa", 4, "--out", angles, "--json")
                .json()
                .get("convention")
                .asText())
        .isEqualTo("phi");
    assertThat(Cli.run("solve", file(OCTAVE), "--angles", angles, "--json").status()).isZero();
    Cli.run("angles", "--kappa", 4, "--convention", "wx", "--out", angles).assertRefused("phi");
    Cli.run("angles", "--kappa", 9, "--metaparameters", angles).assertRefused("holds angles");
  }
}
