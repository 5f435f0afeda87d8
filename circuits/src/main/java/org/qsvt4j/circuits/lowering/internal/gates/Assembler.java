package org.qsvt4j.circuits.lowering.internal.gates;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Builds controlled gates from native ones, with workspace qubits that start and end at zero. */
public final class Assembler {
  /** Up to this many controls, a Gray code takes fewer CNOTs than one more AND. */
  public static final int GRAY_CONTROLS = 3;

  /** Of two constructions, the wider must save this share of its CNOTs for each further qubit. */
  private static final double QUBIT_PRICE = 0.005;

  /** Beyond this, the one CZ that may cancel is not worth the rounding of its basis changes. */
  private static final int MAX_CZ_SELECTOR = 5;

  public final GateList gates = new GateList();
  public final AndChain chain;

  /** Whether a Gray code starts with a two-qubit gate, rather than ending with one. */
  public boolean opening;

  private final BitSet busy;

  /** Takes its workspace from the given qubit up. */
  public Assembler(int qubits) {
    this(new BitSet());
    busy.set(0, qubits);
  }

  private Assembler(BitSet busy) {
    this.busy = busy;
    chain = new AndChain(gates, busy);
  }

  /** Returns an assembler with its own gates, which keeps off the qubits that are in use here. */
  public Assembler fork() {
    Assembler fork = new Assembler((BitSet) busy.clone());
    fork.opening = opening;
    return fork;
  }

  /** Returns a second chain, which the gates that follow leave alone. */
  public AndChain newChain() {
    return new AndChain(gates, busy);
  }

  public int borrow() {
    int qubit = busy.nextClearBit(0);
    busy.set(qubit);
    return qubit;
  }

  public void giveBack(int qubit) {
    chain.release(qubit);
    busy.clear(qubit);
  }

  public GateList finish() {
    chain.clear();
    return gates.finish();
  }

  /** Tries each construction, and keeps the one with the fewest CNOTs. */
  public void cheapest(List<Consumer<Assembler>> constructions) {
    if (constructions.size() == 1) {
      constructions.get(0).accept(this);
      return;
    }
    chain.clear();
    Comparator<GateList> price =
        Comparator.comparingDouble(
            trial ->
                trial.twoQubitGates()
                    * (1 + QUBIT_PRICE * Math.max(0, trial.width() - busy.length())));
    gates.addAll(constructions.stream().map(this::attempt).min(price).orElseThrow(), false);
  }

  private GateList attempt(Consumer<Assembler> construction) {
    Assembler trial = fork();
    construction.accept(trial);
    return trial.finish();
  }

  /** Flips the target where all literals hold, after merging them down to {@code keep} ≤ 2. */
  public void flip(int[] literals, int keep, int target) {
    chain.release(target);
    int[] controls = chain.reduce(literals, keep);
    if (controls.length == 0) {
      gates.x(target);
    } else if (controls.length == 1) {
      gates.flip(controls[0], target);
    } else {
      gates.h(target);
      phase(Literal.and(controls, Literal.of(target, true)), Math.PI);
      gates.h(target);
    }
  }

  public void cnot(int control, int target) {
    flip(new int[] {Literal.of(control, true)}, 1, target);
  }

  /** Rotates the target where a few literals all hold. */
  public void rotate(NativeGate axis, int target, int[] literals, double angle) {
    multiplex(
        axis,
        target,
        Arrays.stream(literals).map(Literal::qubit).toArray(),
        GrayCode.controlled(literals, angle));
  }

  /** Multiplies by e^(i·angle) where a few literals all hold. */
  public void phase(int[] literals, double angle) {
    int count = literals.length;
    boolean isSign = Math.abs(angle) == Math.PI;
    if (count == 0) {
      gates.addPhase(angle);
    } else if (count == 2 && isSign) {
      flipNegative(literals);
      gates.cz(Literal.qubit(literals[0]), Literal.qubit(literals[1]));
      flipNegative(literals);
    } else {
      int[] rest = Arrays.copyOf(literals, count - 1);
      int last = literals[count - 1];
      rotate(NativeGate.RZ, Literal.qubit(last), rest, Literal.value(last) ? angle : -angle);
      phase(rest, angle / 2);
      gates.countToffolis(count == 3 && isSign ? 1 : 0);
    }
  }

  /** Multiplies each value of a register by e^(i·phase), in at most 2ⁿ − 2 CNOTs. */
  public void diagonal(int[] qubits, double[] phases) {
    List<GrayCode> codes = GrayCode.ofPhases(phases);
    for (int k = 0; k < qubits.length; k++) {
      multiplex(NativeGate.RZ, qubits[k], Arrays.copyOf(qubits, k), codes.get(k));
    }
    gates.addPhase(Arrays.stream(phases).sum() / phases.length);
  }

  public void multiplex(NativeGate axis, int target, int[] selector, GrayCode code) {
    if (axis == NativeGate.RY) {
      chain.release(target);
    }
    // Z reverses a Y rotation as X does, and an outer CZ cancels between two oracle calls.
    NativeGate link =
        axis == NativeGate.RY && selector.length <= MAX_CZ_SELECTOR ? NativeGate.CZ : NativeGate.CX;
    code.walk(
        opening,
        bit -> gates.accept(link, target, selector[bit], 0),
        angle -> gates.rotate(axis, target, angle));
  }

  private void flipNegative(int[] literals) {
    for (int literal : literals) {
      if (!Literal.value(literal)) {
        gates.x(Literal.qubit(literal));
      }
    }
  }
}
