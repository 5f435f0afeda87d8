package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.qsvt4j.circuits.faulttolerant.CostPart;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Action;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Wiring;

/**
 * Turns by one of a few angles, with one synthesised rotation for each that differs from the rest
 * by more than Clifford gates.
 *
 * <p>A rotation's angle is q·π ± u, and a phase is q·π/2 + u, with a residue u between 0 and π/2.
 * The word has two bits for q, one for the sign, and one for each residue but the first.
 */
public final class ResidueCode implements AngleCode {
  /** Beyond this many residues, the word is no shorter than a rounded angle. */
  private static final int MOST_RESIDUES = 32;

  private static final int SIGN = 2;

  private final int target;
  private final double unit;
  private final DoubleArrayList residues = new DoubleArrayList();

  /** The word of the first angle, which is XORed out of all. */
  private long first;

  private ResidueCode(int target) {
    this.target = target;
    unit = target == NO_TARGET ? Math.PI / 2 : Math.PI;
  }

  /** Returns the code, unless the angles have too many residues. */
  public static Optional<AngleCode> of(int target, double[] angles) {
    ResidueCode code = new ResidueCode(target);
    for (double angle : angles) {
      double residue = Math.abs(code.signedResidue(angle));
      if (code.indexOf(residue) < 0) {
        code.residues.add(residue);
      }
      if (code.residues.size() > MOST_RESIDUES) {
        return Optional.empty();
      }
    }
    code.first = code.word(angles[0]);
    return Optional.of(code);
  }

  private double signedResidue(double angle) {
    double residue = Math.IEEEremainder(angle, unit);
    return target == NO_TARGET && residue < -Wiring.SAME_ANGLE ? residue + unit : residue;
  }

  private int indexOf(double residue) {
    for (int k = 0; k < residues.size(); k++) {
      if (Math.abs(residues.getDouble(k) - residue) <= Wiring.SAME_ANGLE) {
        return k;
      }
    }
    return -1;
  }

  @Override
  public long word(double angle) {
    double residue = signedResidue(angle);
    int index = indexOf(Math.abs(residue));
    long quarters = Math.round(Math.IEEEremainder(angle - residue, 4 * unit) / unit) & 3;
    long sign = residue < -Wiring.SAME_ANGLE ? 1 << SIGN : 0;
    return (quarters | sign | (index == 0 ? 0 : 1L << (SIGN + index))) ^ first;
  }

  @Override
  public long bitsFor(long usedBits) {
    return usedBits;
  }

  @Override
  public int scratch() {
    return 0;
  }

  @Override
  public boolean rounds() {
    return false;
  }

  @Override
  public Action turn(Supplier<int[]> word, boolean adjoint) {
    return Action.always(
        CostPart.ROTATIONS, 0, wiring -> turn(wiring, word.get(), adjoint ? -1 : 1));
  }

  private void turn(Wiring wiring, int[] word, int direction) {
    for (int bit = 0; bit < SIGN; bit++) {
      double angle = direction * unit * (1 << bit);
      signal(word, bit).ifPresent(signal -> Turns.under(wiring, signal, target, angle));
    }
    OptionalInt sign = signal(word, SIGN);
    sign.ifPresent(signal -> wiring.flip(signal, target));
    double common = direction * residues.getDouble(0);
    for (int k = 1; k < residues.size(); k++) {
      double excess = direction * (residues.getDouble(k) - residues.getDouble(0));
      common += Turns.dependentPart(wiring, word[SIGN + k], target, excess);
    }
    Turns.always(wiring, target, common);
    sign.ifPresent(signal -> wiring.flip(signal, target));
  }

  /** Returns where a bit of the true word is 1, or nothing if it never is. */
  private OptionalInt signal(int[] word, int bit) {
    boolean inverted = (first >>> bit & 1) != 0;
    if (bit < word.length && word[bit] >= 0) {
      return OptionalInt.of(inverted ? ~word[bit] : word[bit]);
    }
    return inverted ? OptionalInt.of(Wiring.ALWAYS) : OptionalInt.empty();
  }
}
