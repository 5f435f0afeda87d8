package org.qsvt4j.linalg.internal.solve.ordering;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * What eliminating a graph in some order will cost, found in time nearly linear in its edges. The
 * tree is Liu's (1990), and the lengths of the factor's columns are counted as by Gilbert, Ng and
 * Peyton (1994). Chains of columns with nearly the same pattern form one front.
 */
public final class EliminationTree {
  private static final int NONE = -1;

  /** A front may hold this many zeros, and this share more, to save the overhead of another. */
  private static final int FREE_ZEROS = 24;

  private static final double ZERO_SHARE = 0.1;

  /** The nodes as they are eliminated, each subtree in one run. */
  public final int[] order;

  /** Front f eliminates the nodes from order[frontStart[f]] to before the next front's start. */
  public final int[] frontStart;

  public final int[] children;

  /** The entries of L and U, and the multiply-adds that make them. */
  public final double entries;

  public final double operations;
  public final int widestFront;

  public EliminationTree(Graph graph, int[] proposed) {
    int n = proposed.length;
    order = inPostorder(proposed, parents(graph, proposed));
    int[] parent = parents(graph, order);
    int[] lengths = columnLengths(graph, parent);
    IntArrayList starts = IntArrayList.of(0);
    int[] frontOf = new int[n];
    double allEntries = 0;
    double allOperations = 0;
    int widest = 0;
    double zeros = 0;
    for (int j = 0; j < n; j++) {
      frontOf[j] = starts.size() - 1;
      double pivots = j + 1 - starts.getInt(frontOf[j]);
      double rest = lengths[j] - 1;
      if (parent[j] == j + 1) {
        zeros += pivots * (lengths[j + 1] - rest);
        if (zeros <= FREE_ZEROS + ZERO_SHARE * pivots * (rest + pivots / 2)) {
          continue;
        }
      }
      zeros = 0;
      starts.add(j + 1);
      allEntries += pivots * (pivots + 2 * rest);
      allOperations += pivots * (pivots * pivots / 3 + rest * (pivots + rest));
      widest = Math.max(widest, (int) (pivots + rest));
    }
    frontStart = starts.toIntArray();
    children = new int[frontStart.length - 1];
    for (int front = 0; front < children.length; front++) {
      int above = parent[frontStart[front + 1] - 1];
      if (above != NONE) {
        children[frontOf[above]]++;
      }
    }
    entries = allEntries;
    operations = allOperations;
    widestFront = widest;
  }

  public static int[] positions(int[] order) {
    int[] position = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      position[order[k]] = k;
    }
    return position;
  }

  private static int[] parents(Graph graph, int[] order) {
    int[] position = positions(order);
    int[] parent = new int[order.length];
    int[] ancestor = new int[order.length];
    for (int j = 0; j < order.length; j++) {
      parent[j] = NONE;
      ancestor[j] = j;
      for (int k = graph.start[order[j]]; k < graph.start[order[j] + 1]; k++) {
        int i = position[graph.neighbours[k]];
        int root = i < j ? root(ancestor, i) : j;
        if (root != j) {
          parent[root] = j;
          ancestor[root] = j;
        }
      }
    }
    return parent;
  }

  private static int root(int[] ancestor, int node) {
    int at = node;
    while (ancestor[at] != at) {
      ancestor[at] = ancestor[ancestor[at]];
      at = ancestor[at];
    }
    return at;
  }

  private static int[] subtreeSizes(int[] parent) {
    int[] sizes = new int[parent.length];
    for (int j = 0; j < parent.length; j++) {
      sizes[j]++;
      if (parent[j] != NONE) {
        sizes[parent[j]] += sizes[j];
      }
    }
    return sizes;
  }

  /** Hands out the places from the end, each subtree as one run that ends with its root. */
  private static int[] inPostorder(int[] order, int[] parent) {
    int n = order.length;
    int[] sizes = subtreeSizes(parent);
    int[] freeEnd = new int[n + 1];
    freeEnd[n] = n;
    int[] result = new int[n];
    for (int j = n - 1; j >= 0; j--) {
      int above = parent[j] == NONE ? n : parent[j];
      freeEnd[j] = freeEnd[above] - 1;
      freeEnd[above] -= sizes[j];
      result[freeEnd[j]] = order[j];
    }
    return result;
  }

  /**
   * Row i of L is the union of the paths from its entries in A up to i. Put +1 on each entry, −1
   * where two successive paths join, and −1 above i: then a subtree's sum is 1 just where its root
   * lies on a path. Summed over all rows, that is the root's column length.
   */
  private int[] columnLengths(Graph graph, int[] parent) {
    int n = parent.length;
    int[] position = positions(order);
    int[] sums = new int[n];
    int[] lastEntry = new int[n];
    Arrays.fill(lastEntry, NONE);
    int[] ancestor = new int[n];
    for (int j = 0; j < n; j++) {
      ancestor[j] = j;
    }
    for (int j = 0; j < n; j++) {
      sums[j] += lastEntry[j] == NONE ? 1 : 0;
      for (int k = graph.start[order[j]]; k < graph.start[order[j] + 1]; k++) {
        int i = position[graph.neighbours[k]];
        if (i > j) {
          sums[j]++;
          if (lastEntry[i] != NONE) {
            sums[root(ancestor, lastEntry[i])]--;
          }
          lastEntry[i] = j;
        }
      }
      if (parent[j] != NONE) {
        ancestor[j] = parent[j];
        sums[parent[j]] += sums[j] - 1;
      }
    }
    return sums;
  }
}
