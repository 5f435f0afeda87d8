package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.faulttolerant.CostPart;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Action;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Primitive;
import org.qsvt4j.circuits.faulttolerant.internal.gates.WireLayout;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Wiring;

/**
 * Turns by adding a word into the phase-gradient state Σ e^(−2πig/2^w)|g⟩. Adding a gives that
 * state the phase e^(2πia/2^w) and leaves it as it was (Gidney, arXiv:1709.06648; Sanders et al.,
 * arXiv:2007.07391).
 *
 * <p>The three highest bits and the carry into them are phase gates, so w bits take w − 3 Toffolis
 * and 2 T gates. The word a stands for a + ½, whose negative is a's complement. So the target picks
 * the sign by CNOTs, and the adjoint is exact. A turn is off by at most π/2^w in norm.
 */
public record GradientCode(WireLayout layout, int target) implements AngleCode {
  /** Returns the actions that make the state from zeros, or that take it back. */
  public static Action preparation(WireLayout layout, boolean adjoint) {
    return Action.always(
        CostPart.OUTSIDE,
        0,
        wiring -> {
          for (int bit = 0; bit < layout.gradientWires(); bit++) {
            int wire = layout.logical() + bit;
            double angle = Math.scalb(2 * Math.PI, bit - layout.bits());
            if (!adjoint) {
              wiring.gate(Primitive.H, wire);
            }
            wiring.phaseWhere(wire, adjoint ? angle : -angle);
            if (adjoint) {
              wiring.gate(Primitive.H, wire);
            }
          }
        });
  }

  @Override
  public long word(double angle) {
    double turns = Math.IEEEremainder(angle / (target == NO_TARGET ? 2 : 4) / Math.PI, 1);
    return (long) Math.floor(Math.scalb(turns, layout.bits())) & bitsFor(0);
  }

  @Override
  public long bitsFor(long usedBits) {
    return (1L << layout.bits()) - 1;
  }

  @Override
  public int scratch() {
    return layout.gradientWires();
  }

  @Override
  public boolean rounds() {
    return true;
  }

  @Override
  public Action turn(Supplier<int[]> word, boolean adjoint) {
    return Action.always(CostPart.GRADIENT, 0, wiring -> turn(wiring, word.get(), adjoint));
  }

  private void turn(Wiring wiring, int[] word, boolean adjoint) {
    int low = layout.gradientWires();
    complement(wiring, word, adjoint);
    int[] gradient = IntStream.range(layout.logical(), layout.firstScratch()).toArray();
    CarryAdders.add(wiring, word, gradient, carry -> wiring.gate(Primitive.T, carry));
    wiring.gate(Primitive.T, word[low]);
    wiring.gate(Primitive.S, word[low + 1]);
    wiring.gate(Primitive.Z, word[low + 2]);
    wiring.addPhase(Math.scalb(Math.PI, -layout.bits()));
    complement(wiring, word, adjoint);
  }

  private void complement(Wiring wiring, int[] word, boolean adjoint) {
    if (target != NO_TARGET) {
      wiring.flip(adjoint ? target : ~target, bitsFor(0), word);
    } else if (adjoint) {
      wiring.flip(Wiring.ALWAYS, bitsFor(0), word);
    }
  }
}
