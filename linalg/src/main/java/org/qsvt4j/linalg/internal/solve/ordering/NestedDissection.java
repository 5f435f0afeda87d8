package org.qsvt4j.linalg.internal.solve.ordering;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** A fill-reducing order (George, 1973), whose separators are breadth-first levels of A + Aᵀ. */
public final class NestedDissection {
  private final Graph graph;
  private final int width;
  private final int leafSize;
  private final int[] order;
  private final int[] owner;
  private final int[] level;
  private final int[] queue;
  private int unplaced;
  private int lastOwner;

  private NestedDissection(Graph graph, int width, int leafSize) {
    this.graph = graph;
    this.width = width;
    this.leafSize = leafSize;
    int n = graph.size();
    order = new int[n];
    owner = new int[n];
    level = new int[n];
    queue = new int[n];
    unplaced = n;
  }

  /** Two levels also separate AᵀA, so the fill stays bounded whichever rows pivoting picks. */
  public static int[] forAnyPivots(Graph graph) {
    return new NestedDissection(graph, 2, 48).run();
  }

  public static int[] forDiagonalPivots(Graph graph) {
    return new NestedDissection(graph, 1, 8).run();
  }

  private int[] run() {
    IntArrayList ordinary = new IntArrayList();
    for (int node = 0; node < order.length; node++) {
      if (graph.isHub(node)) {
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
    boolean leaf = component.length <= leafSize || depth < 4;
    int cut = Math.max(1, Math.min(depth - 2, level[component[component.length / 2]]));
    IntArrayList rest = new IntArrayList();
    for (int node : component) {
      if (leaf || (level[node] >= cut && level[node] < cut + width)) {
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
      for (int k = graph.start[node]; k < graph.start[node + 1]; k++) {
        int next = graph.neighbours[k];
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
