package org.qsvt4j.linalg;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * A fill-reducing column order (George, 1973). Each separator is two breadth-first levels of A + Aᵀ
 * wide, so it also separates AᵀA, and the fill stays bounded whichever rows pivoting picks.
 */
final class NestedDissection {
  private static final int LEAF_SIZE = 48;

  private final SparseMatrix graph;
  private final int[] order;
  private final int[] owner;
  private final int[] level;
  private final int[] queue;
  private int unplaced;
  private int lastOwner;

  private NestedDissection(SparseMatrix a) {
    int n = a.rows();
    SparseMatrix.Builder edges = SparseMatrix.builder(n, n);
    a.forEach((i, j, re, im) -> edges.add(i, j, 1, 0).add(j, i, 1, 0));
    graph = edges.build();
    order = new int[n];
    owner = new int[n];
    level = new int[n];
    queue = new int[n];
    unplaced = n;
  }

  static int[] order(SparseMatrix a) {
    return new NestedDissection(a).run();
  }

  private int[] run() {
    // A nearly full row would put every node within two levels of every other.
    double denseDegree = Math.max(LEAF_SIZE, 10 * Math.sqrt(order.length));
    IntArrayList ordinary = new IntArrayList();
    for (int node = 0; node < order.length; node++) {
      if (graph.rowStart(node + 1) - graph.rowStart(node) > denseDegree) {
        place(node);
      } else {
        ordinary.add(node);
      }
    }
    Deque<int[]> parts = new ArrayDeque<>();
    parts.push(ordinary.toIntArray());
    while (!parts.isEmpty()) {
      int[] part = parts.pop();
      int id = claim(part);
      for (int node : part) {
        if (owner[node] == id) {
          int[] component = search(node);
          split(search(component[component.length - 1]), parts);
        }
      }
    }
    return order;
  }

  /** Places the separator of a component given in breadth-first order, and queues the rest. */
  private void split(int[] component, Deque<int[]> parts) {
    int depth = level[component[component.length - 1]];
    boolean leaf = component.length <= LEAF_SIZE || depth < 4;
    int cut = Math.max(1, Math.min(depth - 2, level[component[component.length / 2]]));
    IntArrayList rest = new IntArrayList();
    for (int node : component) {
      if (leaf || level[node] == cut || level[node] == cut + 1) {
        place(node);
      } else {
        rest.add(node);
      }
    }
    if (!leaf) {
      parts.push(rest.toIntArray());
    }
  }

  /** Returns the nodes that share the start's owner and can be reached from it, nearest first. */
  private int[] search(int start) {
    int id = owner[start];
    owner[start] = ++lastOwner;
    level[start] = 0;
    queue[0] = start;
    int size = 1;
    for (int head = 0; head < size; head++) {
      int node = queue[head];
      for (int k = graph.rowStart(node); k < graph.rowStart(node + 1); k++) {
        int next = graph.columnAt(k);
        if (owner[next] == id) {
          owner[next] = lastOwner;
          level[next] = level[node] + 1;
          queue[size++] = next;
        }
      }
    }
    return Arrays.copyOf(queue, size);
  }

  private int claim(int[] nodes) {
    lastOwner++;
    for (int node : nodes) {
      owner[node] = lastOwner;
    }
    return lastOwner;
  }

  private void place(int node) {
    order[--unplaced] = node;
  }
}
