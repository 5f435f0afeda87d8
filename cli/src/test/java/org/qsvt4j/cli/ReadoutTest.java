package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.emulator.FinalState;
import org.qsvt4j.examples.Example;
import org.qsvt4j.export.CircuitManifest;
import org.qsvt4j.export.Counts;
import org.qsvt4j.export.Decoding;
import org.qsvt4j.export.Estimate;
import org.qsvt4j.export.QasmExport;
import org.qsvt4j.export.QasmTarget;
import org.qsvt4j.export.Readout;
import org.qsvt4j.export.ReadoutErrors;
import org.qsvt4j.export.ReadoutKind;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.Algorithm;
import org.qsvt4j.solver.Plan;
import org.qsvt4j.solver.Preconditioner;
import org.qsvt4j.solver.Problem;
import org.qsvt4j.solver.Solver;

/** Each read-out from Java, on samples of its gates, against the classical solution. */
class ReadoutTest {
  private static final double ERROR = 1e-5;

  /** A random system with three unknowns, whose columns differ in size, and what to ask of it. */
  private record Question(Plan plan, ReadoutKind kind, ComplexVector c, SparseMatrix m) {
    static Question of(Solver solver, ReadoutKind kind, boolean complex) {
      Random random = new Random(7);
      SparseMatrix.Builder a = SparseMatrix.builder(3, 3);
      SparseMatrix.Builder m = SparseMatrix.builder(3, 3);
      for (int k = 0; k < 9; k++) {
        a.add(
            k / 3,
            k % 3,
            draw(random, complex)
                .times(0.2)
                .plus(new Complex(k % 4 == 0 ? 1 : 0, 0))
                .times(k % 3 == 0 ? 3 : 1));
        m.add(k / 3, k % 3, draw(random, complex));
      }
      ComplexVector b =
          ComplexVector.generate(
              3, i -> draw(random, complex).plus(new Complex(i == 1 ? -2 : 3, 0)));
      Plan plan = solver.withError(ERROR).plan(Problem.of(a.build(), b));
      return new Question(
          plan, kind, ComplexVector.generate(3, i -> draw(random, complex)), m.build());
    }

    private static Complex draw(Random random, boolean complex) {
      return new Complex(random.nextGaussian(), complex ? random.nextGaussian() : 0);
    }

    Readout readout() {
      return switch (kind) {
        case MAGNITUDES -> Readout.magnitudes();
        case SIGNED -> Readout.signed();
        case OVERLAP -> Readout.overlap(c);
        case EXPECTATION -> Readout.expectation(m);
      };
    }

    CircuitManifest manifest() {
      return QasmExport.of(plan, readout(), QasmTarget.STRUCTURED).manifest();
    }

    FinalState state() {
      return Emulator.of(Backend.AUTO).run(readout().circuit(plan));
    }

    /** Returns the answer, and after it the norm or the normalised value. */
    List<Complex> truth() {
      ComplexVector x = plan.classicalSolution();
      Complex norm = new Complex(x.norm(), 0);
      return switch (kind) {
        case MAGNITUDES ->
            List.of(
                new Complex(x.get(0).abs(), 0),
                new Complex(x.get(1).abs(), 0),
                new Complex(x.get(2).abs(), 0),
                norm);
        case SIGNED -> List.of(x.get(0), x.get(1), x.get(2), norm);
        case OVERLAP ->
            plan.columnScale().isPresent() ? List.of(c.dot(x)) : List.of(c.dot(x), norm);
        case EXPECTATION ->
            List.of(x.dot(m.times(x)), x.dot(m.times(x)).times(Math.pow(x.norm(), -2)), norm);
      };
    }
  }

  private static List<Estimate> estimates(Decoding decoding) {
    return Stream.of(
            decoding.entries().stream(),
            decoding.value().stream(),
            decoding.normalizedValue().stream(),
            decoding.norm().stream())
        .flatMap(some -> some)
        .toList();
  }

  static Stream<Arguments> everyCombination() {
    List<Arguments> cases = new ArrayList<>();
    for (ReadoutKind kind : ReadoutKind.values()) {
      for (Algorithm algorithm : List.of(Algorithm.INVERSION, Algorithm.REFLECTION)) {
        for (int variant = 0; variant < 4; variant++) {
          cases.add(
              Arguments.of(
                  kind, algorithm, variant % 2 == 1, variant / 2, variant == 1 || variant == 2));
        }
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("everyCombination")
  void manyShotsGiveTheClassicalAnswer(
      ReadoutKind kind, Algorithm algorithm, boolean complex, int rounds, boolean equilibrated) {
    Solver solver =
        Solver.defaults()
            .withAlgorithm(algorithm)
            .withAmplification(rounds)
            .withPreconditioner(equilibrated ? Preconditioner.EQUILIBRATE : Preconditioner.NONE);
    Question question = Question.of(solver, kind, complex);
    long shots = 1_000_000_000_000_000L;
    Decoding decoding =
        Decoding.of(Counts.of(question.state().counts(shots, 1)), question.manifest());
    List<Estimate> estimates = estimates(decoding);
    assertThat(decoding.warnings()).isEmpty();
    assertThat(estimates).hasSameSizeAs(question.truth());
    for (int k = 0; k < estimates.size(); k++) {
      assertThat(estimates.get(k).value().minus(question.truth().get(k)).abs())
          .as("number %d", k)
          .isLessThan(3 * ERROR * Math.pow(1 + question.plan().classicalSolution().norm(), 2));
    }
    if (kind != ReadoutKind.MAGNITUDES) {
      int count = kind == ReadoutKind.SIGNED ? 3 : 1;
      double error =
          ComplexVector.generate(count, k -> new Complex(estimates.get(k).standardError(), 0))
              .norm();
      double precision = error / ComplexVector.generate(count, question.truth()::get).norm();
      assertThat(question.readout().shots(question.plan(), precision))
          .isCloseTo((double) shots, withinPercentage(0.1));
    }
  }

  private static Map<String, Long> misread(
      Map<String, Long> counts, double up, double down, Random random) {
    Map<String, Long> read = new HashMap<>();
    counts.forEach(
        (bits, count) -> {
          for (long shot = 0; shot < count; shot++) {
            char[] seen = bits.toCharArray();
            for (int k = 0; k < seen.length; k++) {
              if (random.nextDouble() < (seen[k] == '0' ? up : down)) {
                seen[k] = seen[k] == '0' ? '1' : '0';
              }
            }
            read.merge(new String(seen), 1L, Long::sum);
          }
        });
    return read;
  }

  @ParameterizedTest
  @CsvSource({
    "MAGNITUDES,false,false",
    "SIGNED,false,false",
    "OVERLAP,false,false",
    "EXPECTATION,false,false",
    "SIGNED,true,false",
    "OVERLAP,true,false",
    "EXPECTATION,true,false",
    "MAGNITUDES,false,true",
    "SIGNED,true,true",
    "EXPECTATION,true,true"
  })
  void twoThirdsOfTheAnswersLieWithinOneStandardError(
      ReadoutKind kind, boolean complex, boolean noisy) {
    Question question =
        Question.of(
            Solver.defaults()
                .withPreconditioner(noisy ? Preconditioner.EQUILIBRATE : Preconditioner.NONE),
            kind,
            complex);
    FinalState state = question.state();
    CircuitManifest manifest = question.manifest();
    List<Complex> truth = question.truth();
    double[] up = new double[manifest.qubits()];
    double[] down = new double[manifest.qubits()];
    Arrays.fill(up, 0.03);
    Arrays.fill(down, 0.08);
    int seeds = 200;
    int[] within = new int[truth.size()];
    double[] squares = new double[truth.size()];
    for (int seed = 0; seed < seeds; seed++) {
      Counts counts =
          noisy
              ? Counts.of(misread(state.counts(5_000, seed), up[0], down[0], new Random(seed)))
                  .correctedFor(ReadoutErrors.of(up, down))
              : Counts.of(state.counts(100_000, seed));
      List<Estimate> estimates = estimates(Decoding.of(counts, manifest));
      for (int k = 0; k < truth.size(); k++) {
        double distance =
            estimates.get(k).value().minus(truth.get(k)).abs() / estimates.get(k).standardError();
        within[k] += distance <= 1 ? 1 : 0;
        squares[k] += distance * distance / seeds;
      }
    }
    for (int k = 0; k < truth.size(); k++) {
      // A disc of one standard error holds 63% of a complex estimate, and 200 seeds scatter by 3%.
      assertThat((double) within[k] / seeds).as("number %d", k).isBetween(0.54, 0.78);
      assertThat(Math.sqrt(squares[k])).as("number %d", k).isBetween(0.85, 1.15);
    }
  }

  @ParameterizedTest
  @EnumSource(ReadoutKind.class)
  void whiteNoiseOfAKnownShareIsUndone(ReadoutKind kind) {
    Question question =
        Question.of(Solver.defaults().withPreconditioner(Preconditioner.EQUILIBRATE), kind, true);
    CircuitManifest manifest = question.manifest();
    long states = 1L << manifest.qubits();
    long intact = 3L << 46;
    Map<String, Long> table = new HashMap<>(question.state().counts(intact, 1));
    for (long state = 0; state < states; state++) {
      table.merge(Long.toBinaryString(states + state).substring(1), intact / 3 / states, Long::sum);
    }
    List<Estimate> estimates =
        estimates(Decoding.of(Counts.of(table).correctedForFaults(0.75), manifest));
    for (int k = 0; k < estimates.size(); k++) {
      assertThat(estimates.get(k).value().minus(question.truth().get(k)).abs()).isLessThan(1e-3);
    }
  }

  @Test
  void theWavesEnergyInOneLayerLiesWithinItsErrorBar() {
    Example example = Example.parse("em-wave:nx=3,omega=2,eps0=1,eps1=2");
    int points = example.emWave().orElseThrow().points();
    SparseMatrix.Builder energy = SparseMatrix.builder(2 * points, 2 * points);
    for (int j = 0; j < points / 2; j++) {
      energy.add(j, j, example.emWave().orElseThrow().permittivity(j).times(0.5 / points));
      energy.add(points + j, points + j, 0.5 / points, 0);
    }
    Readout readout = Readout.expectation(energy.build());
    Plan plan = Solver.defaults().withError(1e-3).plan(example.problem());
    Counts counts =
        Counts.of(
            Emulator.of(Backend.AUTO)
                .run(readout.circuit(plan))
                .counts((long) readout.shots(plan, 0.02), 1));
    Estimate measured =
        Decoding.of(counts, QasmExport.of(plan, readout, QasmTarget.STRUCTURED).manifest())
            .value()
            .orElseThrow();
    double classical =
        plan.classicalSolution().dot(energy.build().times(plan.classicalSolution())).re();
    assertThat(measured.standardError()).isCloseTo(0.02 * classical, withinPercentage(10));
    assertThat(Math.abs(measured.value().re() - classical))
        .isLessThan(3 * measured.standardError());
  }

  @Test
  void theFastBackendRunsAReadoutOfAnAmplifiedCircuit() {
    Question question =
        Question.of(Solver.defaults().withAmplification(1), ReadoutKind.SIGNED, true);
    Circuit circuit = question.readout().circuit(question.plan());
    ComplexVector fast = Emulator.of(Backend.SUBSPACE).postselect(circuit, 2).amplitudes();
    assertThat(
            fast.relativeDistance(Emulator.of(Backend.DENSE).postselect(circuit, 2).amplitudes()))
        .isLessThan(1e-10);
  }

  @Test
  void signsAddFewCnotsToTheWave() {
    Plan plan = Solver.defaults().plan(Example.parse("em-wave:nx=8").problem());
    double plain =
        QasmExport.of(plan, Readout.magnitudes(), QasmTarget.FLAT)
            .resources()
            .cnots()
            .doubleValue();
    assertThat(
            QasmExport.of(plan, Readout.signed(), QasmTarget.FLAT).resources().cnots().doubleValue()
                / plain)
        .isBetween(1.0, 1.15);
  }

  @Test
  void aVectorOrMatrixOfTheWrongSizeIsNamed() {
    Plan plan = Question.of(Solver.defaults(), ReadoutKind.SIGNED, false).plan();
    assertThatThrownBy(() -> Readout.overlap(ComplexVector.ones(4)).circuit(plan))
        .hasMessage("the vector c has 4 entries, but x has 3");
    assertThatThrownBy(
            () -> Readout.expectation(SparseMatrix.of(new double[][] {{1, 2, 3}})).circuit(plan))
        .hasMessage("the matrix M is 1 x 3, but x has 3 entries");
    assertThatThrownBy(() -> Readout.overlap(ComplexVector.of(0, 0)))
        .hasMessageContaining("norm 0");
  }
}
