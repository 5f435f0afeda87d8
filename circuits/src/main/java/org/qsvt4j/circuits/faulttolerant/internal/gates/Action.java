package org.qsvt4j.circuits.faulttolerant.internal.gates;

import java.util.function.Consumer;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.faulttolerant.CostPart;

/**
 * A few gates that act under a condition. The {@link AndPool} supplies the condition as one signal,
 * and may keep it for later actions.
 *
 * @param part what the gates are charged to
 * @param when the condition, on logical qubits
 * @param flips a mask of the logical qubits whose values the gates may change
 * @param body the gates; null for a sign, which needs the condition only as two factors
 */
public record Action(CostPart part, Controls when, long flips, Body body) {
  /** Writes an action's gates. */
  public interface Body {
    void write(Wiring wiring, int signal);
  }

  public static Action always(CostPart part, long flips, Consumer<Wiring> body) {
    return new Action(part, Controls.NONE, flips, (wiring, signal) -> body.accept(wiring));
  }

  /** Negates the states in which a condition holds. */
  public static Action sign(Controls when) {
    return new Action(CostPart.CONTROLS, when, 0, null);
  }

  public Action chargedTo(CostPart other) {
    return new Action(other, when, flips, body);
  }
}
