package org.qsvt4j.emulator.internal.subspace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A graph's nodes in breadth-first order, as in Cuthill and McKee's ordering. An edge never spans
 * more than one level.
 */
final class Levels {
  /** The nodes, level after level. */
  final int[] order;

  /** Where each level starts in {@link #order}, and where the last one ends. */
  final int[] start;

  /** An undirected graph. */
  @FunctionalInterface
  interface Graph {
    void forEachNeighbour(int node, IntConsumer visitor);
  }

  private Levels(int[] order, int[] start) {
    this.order = order;
    this.start = start;
  }

  /** Searches each component from a far end, which makes its levels many and narrow. */
  static Levels of(int nodes, Graph graph) {
    IntArrayList order = new IntArrayList(nodes);
    IntArrayList starts = new IntArrayList();
    boolean[] scouted = new boolean[nodes];
    boolean[] placed = new boolean[nodes];
    for (int node = 0; node < nodes; node++) {
      if (!placed[node]) {
        int first = order.size();
        search(graph, node, scouted, order, new IntArrayList());
        int far = order.getInt(order.size() - 1);
        order.size(first);
        search(graph, far, placed, order, starts);
      }
    }
    starts.add(nodes);
    return new Levels(order.toIntArray(), starts.toIntArray());
  }

  /** Keeps the nodes in their order, for a graph with no edge longer than the width. */
  static Levels ofBand(int nodes, int width) {
    return new Levels(
        IntStream.range(0, nodes).toArray(),
        IntStream.rangeClosed(0, (nodes + width - 1) / width)
            .map(level -> Math.min(nodes, level * width))
            .toArray());
  }

  private static void search(
      Graph graph, int root, boolean[] seen, IntArrayList order, IntArrayList starts) {
    IntConsumer reach =
        node -> {
          if (!seen[node]) {
            seen[node] = true;
            order.add(node);
          }
        };
    int next = order.size();
    reach.accept(root);
    while (next < order.size()) {
      starts.add(next);
      for (int end = order.size(); next < end; next++) {
        graph.forEachNeighbour(order.getInt(next), reach);
      }
    }
  }

  int count() {
    return start.length - 1;
  }

  /** Returns the nodes of some levels, in ascending order. */
  int[] nodes(int fromLevel, int toLevel) {
    BitSet chosen = new BitSet(order.length);
    for (int k = start[fromLevel]; k < start[toLevel]; k++) {
      chosen.set(order[k]);
    }
    int[] nodes = new int[start[toLevel] - start[fromLevel]];
    for (int k = 0, node = 0; k < nodes.length; k++, node++) {
      node = chosen.nextSetBit(node);
      nodes[k] = node;
    }
    return nodes;
  }
}
