package org.qsvt4j.circuits.faulttolerant.internal.gates;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A part of a circuit whose design is settled, so that its adjoint is its exact inverse. */
public interface SettledStep {
  /** Appends the actions of this step, or of its adjoint. */
  void addTo(List<Action> actions, boolean adjoint);

  /**
   * Appends this step, then other actions, and then its inverse. The others change no qubit of this
   * step, so a word that it has looked up may stay.
   */
  default void addAround(List<Action> actions, boolean adjoint, List<Action> middle) {
    addTo(actions, adjoint);
    actions.addAll(middle);
    addTo(actions, !adjoint);
  }

  /** Returns whether this step rounds its angles. */
  default boolean rounds() {
    return false;
  }

  /** Returns the cheapest of some designs that fits, each run on its own. */
  static Optional<SettledStep> cheapest(List<SettledStep> designs, WireLayout layout) {
    SettledStep best = null;
    double lowest = Double.POSITIVE_INFINITY;
    for (SettledStep design : designs) {
      List<Action> actions = new ArrayList<>();
      design.addTo(actions, false);
      double cost =
          Routine.ifItFits("trial", actions, layout)
              .map(routine -> routine.ledger().cost(layout.rotationPrice()))
              .orElse(Double.POSITIVE_INFINITY);
      if (cost < lowest) {
        lowest = cost;
        best = design;
      }
    }
    return Optional.ofNullable(best);
  }
}
