package org.qsvt4j.export.angles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.Convention;
import org.qsvt4j.estimation.Metaparameters;
import org.qsvt4j.estimation.Polynomial;
import org.qsvt4j.estimation.Target;

class QucfFilesTest {
  @TempDir private Path folder;

  private Path sample(String name) throws IOException {
    try (InputStream in = QucfFilesTest.class.getResourceAsStream(name)) {
      return Files.write(folder.resolve(name), in.readAllBytes());
    }
  }

  private static double[] phi(Angles angles) {
    return AngleWindow.all(angles, Convention.PHI).read(0, (int) angles.size());
  }

  /** AssertJ's own comparison of arrays is quadratic. */
  private static double distance(double[] a, double[] b) {
    assertThat(a).hasSameSizeAs(b);
    double[] gaps = new double[a.length];
    Arrays.setAll(gaps, k -> Math.abs(a[k] - b[k]));
    return Arrays.stream(gaps).max().orElseThrow();
  }

  @Test
  void readsWhatH5pyAndWeOurselvesStored() throws IOException {
    Angles json = AngleFiles.read(sample("angles-v1.json"));
    Angles theirs = AngleFiles.read(sample("h5py-angles.hdf5"));
    assertThat(theirs.target())
        .isEqualTo(new Target(Polynomial.GAUSSIAN, json.kappa(), json.eta(), json.degree()));
    assertThat(phi(theirs)).containsExactly(phi(json), within(1e-15));
    Angles ours = AngleFiles.read(sample("angles-v1.hdf5"));
    assertThat(ours.target()).isEqualTo(json.target());
    assertThat(phi(ours)).containsExactly(phi(json), within(1e-15));
  }

  @Test
  void readsTheAuthorsOwnFiles() throws IOException {
    String data = System.getProperty("qsvt.referenceData", "");
    assumeTrue(!data.isEmpty(), "needs -Dqsvt.referenceData=DIR");
    double[] published =
        Files.readAllLines(Path.of(data, "paper/est_k500.txt")).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    Angles angles = AngleFiles.read(Path.of(data, "paper/est_k500.hdf5"));
    assertThat(angles.target()).isEqualTo(new Target(Polynomial.GAUSSIAN, 500, 0.125, 18_091));
    assertThat(angles.method()).isEqualTo(AngleMethod.PAPER);
    assertThat(distance(phi(angles), published)).isLessThan(3e-16);
    Metaparameters fit = AngleFiles.readMetaparameters(Path.of(data, "paper/metaparameters.hdf5"));
    Angles estimated = AngleSettings.defaults().withMetaparameters(fit).angles(500, 1e-3);
    assertThat(distance(phi(estimated), published)).isLessThan(1e-8 * 0.125 / 500);
  }

  @Test
  void bothKindsSurviveARoundTripAndAreToldApart() throws IOException {
    Angles angles = Angles.forInversion(30, 1e-6);
    Path file = folder.resolve("a.H5");
    AngleFiles.write(file, angles, AngleFiles.defaultConvention(file));
    Angles back = AngleFiles.read(file);
    assertThat(back.target()).isEqualTo(angles.target());
    assertThat(back.method()).isEqualTo(angles.method());
    assertThat(distance(phi(back), phi(angles))).isLessThan(3e-16);
    Path fit = folder.resolve("m.hdf5");
    AngleFiles.writeMetaparameters(fit, Metaparameters.shipped());
    assertThat(AngleFiles.readMetaparameters(fit))
        .usingRecursiveComparison()
        .isEqualTo(Metaparameters.shipped());
    assertThatThrownBy(() -> AngleFiles.read(fit)).hasMessageContaining("holds metaparameters");
    assertThatThrownBy(() -> AngleFiles.readMetaparameters(file))
        .hasMessageContaining("holds angles");
  }

  @Test
  void writesNothingThatQucfWouldMisread() {
    Angles angles = Angles.forInversion(3, 1e-3);
    Path file = folder.resolve("a.hdf5");
    assertThatThrownBy(() -> AngleFiles.write(file, angles, Convention.THETA))
        .hasMessageContaining("in the convention phi");
    assertThatThrownBy(() -> AngleFiles.write(file, AngleWindow.of(angles, Convention.PHI, 0, 4)))
        .hasMessageContaining("all the angles");
    assertThatThrownBy(() -> AngleFiles.requireWritable(file, 200_000_000))
        .hasMessageContaining("does not fit in a heap");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void randomDamageGivesAnglesOrOneClearLine() throws IOException {
    Path file = sample("h5py-angles.hdf5");
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes = Arrays.copyOf(whole, trial < 30 ? random.nextInt(whole.length) : whole.length);
      for (int change = 0; change < 8; change++) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      Path damaged = Files.write(folder.resolve("damaged" + trial), bytes);
      try {
        assertThat(AngleFiles.read(damaged).get(0)).isFinite();
      } catch (IOException e) {
        assertThat(e.getMessage().replace(damaged + ": ", ""))
            .matches("[ -~]+")
            .doesNotContain("Exception", "jhdf");
      }
    }
  }
}
