package org.qsvt4j.examples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;

/** The parameters of the {@code em-wave} example. */
final class EmWaveParameters {
  private static final int DEFAULT_NX = 8;

  /** A shorter list is far likelier a stack of layers than a whole grid. */
  private static final int FEWEST_GRID_VALUES = 16;

  private EmWaveParameters() {}

  static EmWave read(ExampleParameters parameters) {
    double omega = parameters.number("omega", EmWave.PAPER_OMEGA);
    double eps0 = parameters.number("eps0", Double.NaN);
    double eps1 = parameters.number("eps1", Double.NaN);
    Optional<Path> file = parameters.text("profile").map(Path::of);
    if (file.isEmpty()) {
      return EmWave.twoLayers(
          parameters.integer("nx", DEFAULT_NX),
          omega,
          Double.isNaN(eps0) ? 1 : eps0,
          Double.isNaN(eps1) ? 4 : eps1);
    }
    if (!Double.isNaN(eps0) || !Double.isNaN(eps1)) {
      throw new IllegalArgumentException("em-wave: give a profile, or eps0 and eps1, but not both");
    }
    if (file.get().toString().isEmpty()) {
      throw new IllegalArgumentException("em-wave: profile needs the name of a file");
    }
    try {
      PermittivityProfile profile = PermittivityProfile.read(file.get());
      int count = profile.sampleCount();
      boolean grid = count >= FEWEST_GRID_VALUES && Integer.bitCount(count) == 1;
      int nx = parameters.integer("nx", grid ? Integer.numberOfTrailingZeros(count) : DEFAULT_NX);
      return EmWave.of(nx, omega, profile);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
