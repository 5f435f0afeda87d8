package org.qsvt4j.circuits.lowering.internal.leaves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qsvt4j.circuits.lowering.internal.gates.AndChain;
import org.qsvt4j.circuits.lowering.internal.gates.Assembler;
import org.qsvt4j.circuits.lowering.internal.gates.Literal;
import org.qsvt4j.circuits.lowering.internal.leaves.Diagrams.Node;

/**
 * Neighbouring selector bits of which only "all 0", "all 1" and "mixed" matter, as in the index of
 * a grid with special rows at its edges. One flag then stands for them in a whole run of
 * multiplexors.
 *
 * @param from the first level of the diagrams
 * @param to the level after the last
 * @param zerosMatter whether "all 0" differs from "mixed"
 * @param onesMatter whether "all 1" differs from "mixed"
 */
record BitGroup(int from, int to, boolean zerosMatter, boolean onesMatter) {
  /** Returns the longest groups among the first levels that serve all these diagrams. */
  static List<BitGroup> find(Diagrams diagrams, List<Node> roots, int levels) {
    long used = roots.stream().mapToLong(root -> root.support).reduce(0, (a, b) -> a | b);
    List<BitGroup> groups = new ArrayList<>();
    for (int from = 0; from < levels; from++) {
      BitGroup longest = null;
      for (int to = from + 2; to <= levels && (~used & ((1L << to) - (1L << from))) == 0; to++) {
        Optional<BitGroup> group = of(diagrams, roots, from, to);
        if (group.isEmpty()) {
          break;
        }
        longest = group.get();
      }
      if (longest != null && longest.to - from >= 3) {
        groups.add(longest);
        from = longest.to - 1;
      }
    }
    return groups;
  }

  private static Optional<BitGroup> of(Diagrams diagrams, List<Node> roots, int from, int to) {
    return Stream.of(
            new BitGroup(from, to, true, false),
            new BitGroup(from, to, false, true),
            new BitGroup(from, to, true, true))
        .filter(group -> roots.stream().allMatch(root -> group.serves(diagrams, root)))
        .findFirst();
  }

  private boolean serves(Diagrams diagrams, Node node) {
    if (node.level < from) {
      return serves(diagrams, node.low) && serves(diagrams, node.high);
    }
    Node mixed = follow(node, false, true);
    Node zeros = zerosMatter ? follow(node, false, false) : mixed;
    Node ones = onesMatter ? follow(node, true, true) : mixed;
    for (int level = to - 1; level > from; level--) {
      zeros = diagrams.choose(level, zeros, mixed);
      ones = diagrams.choose(level, mixed, ones);
    }
    return node == diagrams.choose(from, zeros, ones);
  }

  /** Returns the same function, with the flag at the first level and one bit at the second. */
  Node summarized(Diagrams diagrams, Node node) {
    if (node.level < from) {
      return diagrams.choose(
          node.level, summarized(diagrams, node.low), summarized(diagrams, node.high));
    }
    Node flagged =
        diagrams.choose(
            from + 1,
            follow(node, !zerosMatter, !zerosMatter),
            follow(node, onesMatter, onesMatter));
    return diagrams.choose(from, follow(node, false, true), flagged);
  }

  /** Computes the flag, puts it in the qubits by level, and returns what undoes it. */
  Runnable compute(Assembler out, int[] qubits) {
    int[] members = Arrays.copyOfRange(qubits, from, to);
    int witness = qubits[from + 1];
    boolean both = zerosMatter && onesMatter;
    int[] tested = Arrays.stream(members).filter(qubit -> !both || qubit != witness).toArray();
    // After these CNOTs the bits were all equal just if the tested ones are all 0.
    Runnable compare =
        () ->
            Arrays.stream(tested).filter(qubit -> both).forEach(qubit -> out.cnot(witness, qubit));
    compare.run();
    AndChain chain = out.newChain();
    qubits[from] =
        Literal.qubit(
            chain
                .reduce(
                    Arrays.stream(tested).map(qubit -> Literal.of(qubit, !zerosMatter)).toArray(),
                    1)[0]);
    return () -> {
      chain.clear();
      compare.run();
    };
  }

  private Node follow(Node start, boolean first, boolean others) {
    Node node = start;
    for (int level = from; level < to; level++) {
      node = node.given(level, level == from ? first : others);
    }
    return node;
  }
}
