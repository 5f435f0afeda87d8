package org.qsvt4j.circuits.lowering.internal.gates;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Holds the AND of each prefix of a list of literals in workspace qubits, and undoes a link only
 * when it must. Neighbouring gates thus share their common controls, and moving to a condition that
 * differs in one literal takes one CNOT: the unary iteration of Babbush et al. (arXiv:1805.03662).
 */
public final class AndChain {
  private final GateList gates;
  private final BitSet busy;
  private final IntArrayList literals = new IntArrayList();

  /** Entry k is a literal that holds just where the first k + 1 literals all do. */
  private final IntArrayList flags = new IntArrayList();

  AndChain(GateList gates, BitSet busy) {
    this.gates = gates;
    this.busy = busy;
  }

  /** Returns at most {@code keep} literals with the same AND. The first ones are merged first. */
  public int[] reduce(int[] wanted, int keep) {
    IntArrayList rest = new IntArrayList(wanted);
    int shared = 0;
    while (shared < literals.size() && rest.rem(literals.getInt(shared))) {
      shared++;
    }
    if (rest.size() + Math.min(shared, 1) > keep) {
      if (shared > 0
          && shared < literals.size()
          && rest.rem(Literal.not(literals.getInt(shared)))) {
        shorten(shared + 1);
        gates.flip(flags.getInt(shared - 1), Literal.qubit(flags.getInt(shared)));
        literals.set(shared, Literal.not(literals.getInt(shared)));
      } else {
        shorten(shared);
      }
      while (literals.isEmpty() || rest.size() >= keep) {
        extend(rest.removeInt(0));
      }
      shared = literals.size();
    }
    if (shared > 0) {
      rest.add(0, flags.getInt(shared - 1));
    }
    return rest.toIntArray();
  }

  /** Undoes every link that depends on a qubit which is about to change. */
  public void release(int qubit) {
    for (int k = 0; k < literals.size(); k++) {
      if (Literal.qubit(literals.getInt(k)) == qubit) {
        shorten(k);
      }
    }
  }

  public void clear() {
    shorten(0);
  }

  private void extend(int literal) {
    int flag = literal;
    if (!literals.isEmpty()) {
      int qubit = busy.nextClearBit(0);
      busy.set(qubit);
      // With the prefix as the outer control, two CNOTs cancel when this link replaces another.
      gates.relativeToffoli(flags.topInt(), literal, qubit);
      flag = Literal.of(qubit, true);
    }
    literals.add(literal);
    flags.add(flag);
  }

  private void shorten(int length) {
    while (literals.size() > length) {
      int literal = literals.popInt();
      int qubit = Literal.qubit(flags.popInt());
      if (!literals.isEmpty()) {
        gates.relativeToffoli(flags.topInt(), literal, qubit);
        busy.clear(qubit);
      }
    }
  }
}
