package org.qsvt4j.solver;

import java.util.Optional;

/** What one line of the {@link Algorithm} table does. */
interface Designer {
  /** Returns why this algorithm cannot solve a system, with the remedy. */
  default Optional<String> obstacle(ScaledSystem system) {
    return Optional.empty();
  }

  Design design(EncodedSystem system, Solver settings);
}
