package org.qsvt4j.examples;

import java.util.Optional;
import org.qsvt4j.solver.Problem;

/** A built-in problem, named as {@code NAME[:key=value,…]}, such as {@code em-wave:nx=8}. */
public final class Example {
  private final Problem problem;
  private final EmWave emWave;

  private Example(Problem problem, EmWave emWave) {
    this.problem = problem;
    this.emWave = emWave;
  }

  public static Example parse(String text) {
    ExampleParameters parameters = new ExampleParameters(text);
    if (!parameters.name().equals("em-wave")) {
      throw new IllegalArgumentException(
          "there is no example '" + parameters.name() + "'; choose em-wave");
    }
    EmWave wave = EmWaveParameters.read(parameters);
    parameters.requireAllUsed();
    return new Example(wave.problem(), wave);
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the medium and grid, if this is the {@code em-wave} example. */
  public Optional<EmWave> emWave() {
    return Optional.ofNullable(emWave);
  }
}
