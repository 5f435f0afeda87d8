package org.qsvt4j.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

class CheckpointTest {
  /** The circuit of the stored samples, each of which stopped about halfway. */
  static final Circuit SAMPLE =
      Circuit.of(
          "sample",
          2,
          Gate.of(GateKind.H, 0),
          new Repeat(
              10_000,
              Circuit.of("turn", 2, Gate.of(GateKind.RY, 1e-4, 1).when(Controls.onOnes(0)))));

  @TempDir Path folder;

  private static Circuit qsvt(double kappa) {
    Random random = new Random(1);
    BlockEncoding oracle = new BlockEncoding(RandomCircuits.of(3, 8, random), 2, 1);
    return QsvtCircuit.of(
            oracle, RandomCircuits.vector(4, random), Angles.forInversion(kappa, 1e-2))
        .circuit();
  }

  static void stopHalfway(Emulator emulator, Circuit circuit) {
    Progress stop =
        (done, total) -> {
          if (2 * done >= total) {
            assertThat(done).as("a stop before the end").isLessThan(total);
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> emulator.withProgress(stop).postselect(circuit, 2))
        .isInstanceOf(CancellationException.class);
  }

  private static void assertResumesExactly(Backend backend, Circuit circuit, Path file) {
    Emulator emulator = Emulator.of(backend).withCheckpoint(file);
    stopHalfway(emulator, circuit);
    List<Double> shares = new ArrayList<>();
    Emulation resumed =
        emulator
            .withThreads(1)
            .withProgress((done, total) -> shares.add((double) done / total))
            .postselect(circuit, 2);
    Emulation whole = Emulator.of(backend).postselect(circuit, 2);
    assertThat(shares).isSorted().endsWith(1.0).allMatch(share -> share >= 0.5);
    assertThat(resumed.amplitudes()).isEqualTo(whole.amplitudes());
    assertThat(resumed.droppedWeight()).isEqualTo(whole.droppedWeight());
    assertThat(file).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"SPARSE,20", "DENSE,400", "STRANGE,2"})
  void aResumedRunGivesTheSameBits(Backend backend, double kappa) {
    assertResumesExactly(backend, qsvt(kappa), folder.resolve("run"));
  }

  /** The block has 2048 distinct singular values, and neither backend ends in one batch. */
  @ParameterizedTest
  @CsvSource({"SUBSPACE,1e4", "SPECTRAL,1e3", "AUTO,1e3"})
  void aResumedTransformGivesTheSameBits(Backend backend, double kappa) {
    int size = 2048;
    SparseMatrix.Builder diagonal = SparseMatrix.builder(size, size);
    IntStream.range(0, size).forEach(i -> diagonal.add(i, i, 1 + i, 1));
    BlockEncoding oracle = Encoding.DIAGONAL.encode(diagonal.build());
    Circuit circuit =
        QsvtCircuit.of(oracle, ComplexVector.ones(size), Angles.forInversion(kappa, 1e-3))
            .circuit();
    Path file = folder.resolve("run");
    Emulator emulator = Emulator.of(backend).withCheckpoint(file).withThreads(1);
    Progress stop =
        (done, total) -> {
          if (done > 0) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> emulator.withProgress(stop).postselect(circuit, 11))
        .isInstanceOf(CancellationException.class);
    List<Long> steps = new ArrayList<>();
    Emulation resumed =
        emulator.withProgress((done, total) -> steps.add(done)).postselect(circuit, 11);
    assertThat(steps).isSorted().doesNotContain(0L);
    assertThat(resumed.amplitudes())
        .isEqualTo(Emulator.of(backend).postselect(circuit, 11).amplitudes());
    assertThat(file).doesNotExist();
  }

  @Test
  void aCheckpointKnowsTheAnglesOfAnyDegree() throws IOException {
    Path file = folder.resolve("run");
    Circuit circuit = qsvt(1e12);
    Progress stop =
        (done, total) -> {
          throw new CancellationException();
        };
    Emulator emulator = Emulator.of(Backend.AUTO).withCheckpoint(file);
    assertThatThrownBy(() -> emulator.withProgress(stop).postselect(circuit, 2))
        .isInstanceOf(CancellationException.class);
    assertRefused(file, Backend.AUTO, qsvt(1e12 + 0.1), "another problem");
    assertRefused(file, Backend.SUBSPACE, circuit, "written by the spectral backend");
    assertThat(emulator.postselect(circuit, 2).backend()).isEqualTo(Backend.SPECTRAL);
    assertRefused(sample(Backend.SUBSPACE), Backend.AUTO, circuit, "another problem");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SUBSPACE"})
  void resumesTheSubspaceRunOfTheFirstRelease(Backend backend) throws IOException {
    Circuit circuit = ReleasedCheckpoint.circuit();
    Path file = sample(Backend.SUBSPACE);
    assertRefused(file, Backend.SPECTRAL, circuit, "written by the subspace backend");
    Emulator emulator = Emulator.of(backend).withCheckpoint(file);
    // Stopping it again rewrites the file in today's format.
    Progress stop =
        (done, total) -> {
          assertThat(done).isEqualTo(8192);
          throw new CancellationException();
        };
    assertThatThrownBy(() -> emulator.withProgress(stop).postselect(circuit, 3))
        .isInstanceOf(CancellationException.class);
    ComplexVector dense = Emulator.of(Backend.DENSE).postselect(circuit, 3).amplitudes();
    assertThat(emulator.postselect(circuit, 3).amplitudes().relativeDistance(dense))
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 15})
  void autoResumesWhetherSparseOrDense(int busyQubits) {
    Circuit layer = RandomCircuits.of(busyQubits, 200, new Random(2));
    assertResumesExactly(
        Backend.AUTO, Circuit.of("layers", 15, new Repeat(6, layer)), folder.resolve("run"));
  }

  private Path sample(Backend backend) throws IOException {
    try (InputStream in = CheckpointTest.class.getResourceAsStream(backend + "-v1.checkpoint")) {
      return Files.write(folder.resolve("run"), in.readAllBytes());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SPARSE", "DENSE"})
  void resumesAStoredSample(Backend backend) throws IOException {
    ComplexVector state =
        Emulator.of(backend).withCheckpoint(sample(backend)).run(SAMPLE).amplitudes();
    assertThat(
            state.relativeDistance(
                ComplexVector.of(1, Math.cos(0.5), 0, Math.sin(0.5)).times(Math.sqrt(0.5))))
        .isLessThan(1e-11);
  }

  private static void assertRefused(Path file, Backend backend, Circuit circuit, String cause)
      throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> Emulator.of(backend).withCheckpoint(file).postselect(circuit, 2))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void refusesAnotherRunsCheckpoint() throws IOException {
    assertRefused(sample(Backend.SPARSE), Backend.DENSE, SAMPLE, "written by the sparse backend");
    Path file = folder.resolve("qsvt");
    stopHalfway(Emulator.of(Backend.SPARSE).withCheckpoint(file), qsvt(20));
    assertRefused(file, Backend.SPARSE, qsvt(20.000001), "another problem");
  }

  @Test
  void refusesEveryCutAndEveryChangedByte() throws IOException {
    Path file = sample(Backend.SPARSE);
    byte[] whole = Files.readAllBytes(file);
    int magic = "qsvt4j checkpoint\n".length();
    for (int at = 0; at < whole.length; at++) {
      String cause = at < magic ? "is not a checkpoint" : "is damaged";
      assertRefused(Files.write(file, Arrays.copyOf(whole, at)), Backend.SPARSE, SAMPLE, cause);
      byte[] changed = whole.clone();
      changed[at]++;
      boolean version = at >= magic && at < magic + Integer.BYTES - 1;
      // The last byte of the version makes it 2, which is known.
      assertRefused(
          Files.write(file, changed), Backend.SPARSE, SAMPLE, version ? "formatVersion" : cause);
    }
  }
}
