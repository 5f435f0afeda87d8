package org.qsvt4j.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.solver.Problem;

/**
 * A built-in problem, named as {@code NAME[:key=value,…]}, such as {@code em-wave:nx=8}. The names
 * are {@code em-wave}, {@code inverse-function}, {@code sine} and {@code poisson}. An example has
 * at most 2²² unknowns.
 */
public final class Example {
  private static final int MAX_QUBITS = 22;

  private final Supplier<Problem> builder;
  private final Supplier<Optional<BlockEncoding>> oracle;
  private final EmWave emWave;
  private Problem problem;

  private Example(
      ExampleParameters parameters,
      Supplier<Problem> builder,
      Supplier<Optional<BlockEncoding>> oracle,
      EmWave emWave) {
    parameters.requireAllUsed();
    this.builder = builder;
    this.oracle = oracle;
    this.emWave = emWave;
  }

  /** Checks the name and its parameters. The matrix is built when it is first asked for. */
  public static Example parse(String text) {
    return of(new ExampleParameters(text));
  }

  /** Returns the keys that the named example takes. */
  public static List<String> parameterNames(String text) {
    ExampleParameters defaults = new ExampleParameters(new ExampleParameters(text).name());
    of(defaults);
    return defaults.known();
  }

  /** Returns the files that {@link #parse} would read, without reading them. */
  public static List<Path> inputs(String text) {
    return new ExampleParameters(text).text("profile").map(Path::of).stream().toList();
  }

  private static Example of(ExampleParameters parameters) {
    return switch (parameters.name()) {
      case "em-wave" -> wave(parameters);
      case "inverse-function" -> inverseFunction(parameters);
      case "sine" -> sine(parameters);
      case "poisson" -> poisson(parameters);
      default ->
          throw new IllegalArgumentException(
              "there is no example '"
                  + parameters.name()
                  + "'; choose em-wave, inverse-function, sine or poisson");
    };
  }

  private static Example wave(ExampleParameters parameters) {
    EmWave wave = EmWaveParameters.read(parameters);
    requireSize(parameters, Integer.numberOfTrailingZeros(wave.points()) + 1);
    return new Example(
        parameters,
        wave::problem,
        () -> Optional.of(wave).filter(EmWaveOracle::appliesTo).map(EmWaveOracle::of),
        wave);
  }

  private static Example inverseFunction(ExampleParameters parameters) {
    int nx = parameters.integerFrom(2, "nx", 7);
    double kappa = parameters.numberAbove(1, "kappa", 1000);
    double norm = parameters.numberAbove(0, "norm", 0.99);
    requireSize(parameters, nx);
    return new Example(
        parameters,
        () -> DiagonalProblems.problem(DiagonalProblems.inverseFunction(nx, kappa, norm)),
        () ->
            Optional.of(
                DiagonalProblems.tableOracle(DiagonalProblems.inverseFunction(nx, kappa, norm))),
        null);
  }

  private static Example sine(ExampleParameters parameters) {
    int nx = parameters.integerFrom(1, "nx", 7);
    double max = parameters.numberAbove(0, "max", Math.PI / 2);
    requireSize(parameters, nx);
    return new Example(
        parameters,
        () -> DiagonalProblems.problem(DiagonalProblems.sine(nx, max)),
        () -> Optional.of(DiagonalProblems.sineOracle(nx, max)),
        null);
  }

  private static Example poisson(ExampleParameters parameters) {
    int nx = parameters.integerFrom(1, "nx", 5);
    int dimensions = parameters.integerFrom(1, "dims", 1);
    requireSize(parameters, (long) nx * dimensions);
    return new Example(parameters, () -> Poisson.problem(nx, dimensions), Optional::empty, null);
  }

  private static void requireSize(ExampleParameters parameters, long qubits) {
    if (qubits > MAX_QUBITS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s would have 2^%d unknowns, and the limit for an example is 2^%d; lower nx",
              parameters.name(),
              qubits,
              MAX_QUBITS));
    }
  }

  public synchronized Problem problem() {
    if (problem == null) {
      problem = builder.get();
    }
    return problem;
  }

  /**
   * Returns the hand-made oracle, with the α of the paper. {@code poisson} has none, and nor has
   * {@code em-wave} in a medium other than two real layers.
   */
  public Optional<BlockEncoding> oracle() {
    return oracle.get();
  }

  /** Returns the medium and grid, if this is the {@code em-wave} example. */
  public Optional<EmWave> emWave() {
    return Optional.ofNullable(emWave);
  }
}
