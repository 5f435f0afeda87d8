package org.qsvt4j.circuits.lowering.internal.gates;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;

/**
 * A compact list of native gates that simplifies as it grows. A new gate merges with, or cancels,
 * an earlier one that it can commute back to. X gates are carried forward instead of written, which
 * makes negative controls free.
 */
public final class GateList implements GateSink {
  /** Room for the widest circuit and its workspace. */
  static final int MAX_QUBITS = 255;

  private static final int MAX_GATES = 60_000_000;
  private static final int LOOK_BACK = 48;
  private static final double ROUNDING = 1e-15;
  private static final int REMOVED = -1;
  private static final NativeGate[] KINDS = NativeGate.values();

  private final IntArrayList codes = new IntArrayList();
  private final DoubleArrayList angles = new DoubleArrayList();

  /** For each gate, the gate before it on its target and the one before it on its control. */
  private final IntArrayList links = new IntArrayList();

  private final int[] last = new int[MAX_QUBITS];
  private final BitSet owedFlips = new BitSet();
  private double phase;
  private long toffolis;
  private long twoQubitGates;
  private int width;

  public GateList() {
    Arrays.fill(last, -1);
  }

  public void h(int qubit) {
    settle(qubit);
    append(NativeGate.H, qubit, NO_CONTROL, 0);
  }

  void x(int qubit) {
    owedFlips.flip(qubit);
  }

  public void rotate(NativeGate axis, int qubit, double angle) {
    append(axis, qubit, NO_CONTROL, owedFlips.get(qubit) ? -angle : angle);
  }

  /** Flips the target where a literal holds. */
  public void flip(int literal, int target) {
    append(NativeGate.CX, target, Literal.qubit(literal), 0);
    if (owedFlips.get(Literal.qubit(literal)) == Literal.value(literal)) {
      owedFlips.flip(target);
    }
  }

  void cz(int control, int target) {
    settle(control);
    settle(target);
    append(NativeGate.CZ, target, control, 0);
  }

  /**
   * Flips the target where both literals hold, in three CNOTs (Margolus). It also negates the
   * states in which only the inner literal holds and the target is 1, so it is exact on a target
   * that is 0 or holds the AND already. It is its own inverse.
   */
  public void relativeToffoli(int outer, int inner, int target) {
    rotate(NativeGate.RY, target, Math.PI / 4);
    flip(outer, target);
    rotate(NativeGate.RY, target, Math.PI / 4);
    flip(inner, target);
    rotate(NativeGate.RY, target, -Math.PI / 4);
    flip(outer, target);
    rotate(NativeGate.RY, target, -Math.PI / 4);
    toffolis++;
  }

  public void addPhase(double angle) {
    phase = Math.IEEEremainder(phase + angle, 2 * Math.PI);
  }

  public void countToffolis(long more) {
    toffolis += more;
  }

  @Override
  public void accept(NativeGate kind, int target, int control, double angle) {
    switch (kind) {
      case H -> h(target);
      case X -> x(target);
      case RY, RZ -> rotate(kind, target, angle);
      case CX -> flip(Literal.of(control, true), target);
      case CZ -> cz(control, target);
    }
  }

  public void addAll(GateList other, boolean adjoint) {
    other.finish().forEach(adjoint, this);
    addPhase(adjoint ? -other.phase : other.phase);
    toffolis += other.toffolis;
  }

  /** Writes the X gates that are still owed. Call it before reading the list. */
  public GateList finish() {
    while (!owedFlips.isEmpty()) {
      settle(owedFlips.nextSetBit(0));
    }
    return this;
  }

  public void forEach(boolean adjoint, GateSink sink) {
    for (int k = 0; k < codes.size(); k++) {
      int gate = adjoint ? codes.size() - 1 - k : k;
      if (codes.getInt(gate) != REMOVED) {
        sink.accept(
            kind(gate), target(gate), control(gate), (adjoint ? -1 : 1) * angles.getDouble(gate));
      }
    }
  }

  /** Returns the φ for which e^(iφ) times these gates is what was asked for. */
  public double phase() {
    return phase;
  }

  public long toffolis() {
    return toffolis;
  }

  long twoQubitGates() {
    return twoQubitGates;
  }

  /** Returns one more than the highest qubit that was used. */
  public int width() {
    return width;
  }

  private void settle(int qubit) {
    if (owedFlips.get(qubit)) {
      owedFlips.clear(qubit);
      append(NativeGate.X, qubit, NO_CONTROL, 0);
    }
  }

  private void append(NativeGate kind, int target, int control, double angle) {
    if (kind.isRotation() && angle == 0) {
      return;
    }
    int twin = findTwin(kind, target, control);
    if (twin >= 0) {
      angles.set(twin, kind.isRotation() ? reduced(snapped(angles.getDouble(twin) + angle)) : 0);
      if (angles.getDouble(twin) == 0) {
        remove(twin);
      }
    } else {
      double turn = reduced(angle);
      if (!kind.isRotation() || turn != 0) {
        store(kind, target, control, turn);
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The codes never leave this class.
  private void store(NativeGate kind, int target, int control, double angle) {
    if (codes.size() == MAX_GATES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "one oracle call or state preparation lowers to more than %,d gates, which is the limit; use a smaller problem",
              MAX_GATES));
    }
    links.add(last[target]);
    links.add(control == NO_CONTROL ? -1 : last[control]);
    last[target] = codes.size();
    if (control != NO_CONTROL) {
      last[control] = codes.size();
      twoQubitGates++;
    }
    codes.add(kind.ordinal() << 16 | (control + 1) << 8 | target);
    angles.add(angle);
    width = Math.max(width, Math.max(target, control) + 1);
  }

  /** Returns the latest gate of this kind on these qubits with nothing in its way, or −1. */
  private int findTwin(NativeGate kind, int target, int control) {
    int twin = findTwinOn(target, kind.onTarget, kind, target, control);
    return twin < 0
            || control == NO_CONTROL
            || twin == findTwinOn(control, NativeGate.Axis.Z, kind, target, control)
        ? twin
        : -1;
  }

  private int findTwinOn(
      int qubit, NativeGate.Axis axis, NativeGate kind, int target, int control) {
    int gate = last[qubit];
    for (int step = 0; gate >= 0 && step < LOOK_BACK; step++) {
      if (kind(gate) == kind
          && ((target(gate) == target && control(gate) == control)
              || (kind == NativeGate.CZ && target(gate) == control && control(gate) == target))) {
        return gate;
      }
      if (!axis.commutesWith(target(gate) == qubit ? kind(gate).onTarget : NativeGate.Axis.Z)) {
        return -1;
      }
      gate = links.getInt(link(gate, qubit));
    }
    return -1;
  }

  private void remove(int gate) {
    unlink(gate, target(gate));
    if (control(gate) != NO_CONTROL) {
      unlink(gate, control(gate));
      twoQubitGates--;
    }
    codes.set(gate, REMOVED);
  }

  private void unlink(int gate, int qubit) {
    int before = links.getInt(link(gate, qubit));
    if (last[qubit] == gate) {
      last[qubit] = before;
      return;
    }
    int after = link(last[qubit], qubit);
    while (links.getInt(after) != gate) {
      after = link(links.getInt(after), qubit);
    }
    links.set(after, before);
  }

  private int link(int gate, int qubit) {
    return 2 * gate + (target(gate) == qubit ? 0 : 1);
  }

  /** Brings an angle into [−π, π]. Each whole turn of a rotation is a phase of −1. */
  private double reduced(double angle) {
    if (Math.abs(angle) <= Math.PI) {
      return angle;
    }
    double cos = Math.cos(angle / 2);
    addPhase(cos < 0 ? Math.PI : 0);
    return snapped(2 * Math.atan(Math.sin(angle / 2) / cos));
  }

  private static double snapped(double angle) {
    double nearest = Math.rint(angle / (Math.PI / 4)) * (Math.PI / 4);
    return Math.abs(angle - nearest) < ROUNDING ? nearest : angle;
  }

  private NativeGate kind(int gate) {
    return KINDS[codes.getInt(gate) >> 16];
  }

  private int control(int gate) {
    return (codes.getInt(gate) >> 8 & 0xff) - 1;
  }

  private int target(int gate) {
    return codes.getInt(gate) & 0xff;
  }
}
