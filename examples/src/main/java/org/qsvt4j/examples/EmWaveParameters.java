package org.qsvt4j.examples;

/** The parameters of the {@code em-wave} example. */
final class EmWaveParameters {
  private EmWaveParameters() {}

  static EmWave read(ExampleParameters parameters) {
    return EmWave.twoLayers(
        parameters.integer("nx", 8),
        parameters.number("omega", 28.8),
        parameters.number("eps0", 1),
        parameters.number("eps1", 4));
  }
}
