package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import java.util.function.Supplier;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Action;

/**
 * A way to write angles as words, and to turn by the word on some wires. A turn is a Z rotation of
 * a target, or a phase if there is {@link #NO_TARGET}. The word 0 stands for the first angle that
 * the code was made for, or for about 0 if it serves all angles.
 */
public interface AngleCode {
  int NO_TARGET = -1;

  long word(double angle);

  /** Returns the bits that need a wire, given the OR of the words. */
  long bitsFor(long usedBits);

  /** Returns the further scratch wires that a turn takes. */
  int scratch();

  /** Returns whether the angles are rounded. */
  boolean rounds();

  Action turn(Supplier<int[]> word, boolean adjoint);
}
