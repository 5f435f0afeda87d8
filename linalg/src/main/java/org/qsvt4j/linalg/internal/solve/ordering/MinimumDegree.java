package org.qsvt4j.linalg.internal.solve.ordering;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The approximate minimum degree order (Amestoy, Davis and Duff, 1996). An eliminated node becomes
 * a clique that stands for its fill. The next node is the one with the least bound on its degree,
 * and nodes with the same neighbours merge and go together.
 */
public final class MinimumDegree {
  private static final int NONE = -1;

  private final int size;
  private final int[] start;

  /** From its start, a node lists cliqueCount cliques and then plain neighbours: length in all. */
  private final int[] links;

  private final int[] cliqueCount;
  private final int[] length;

  /** How many nodes a node stands for; 0 once it is eliminated or merged. */
  private final int[] weight;

  private final int[] nextMerged;
  private final int[] lastMerged;

  /** A clique is named after its pivot. Its members are null once another has absorbed it. */
  private final int[][] members;

  private final int[] cliqueWeight;

  /** A clique's weight outside the newest one, valid where its mark is that pivot. */
  private final int[] outside;

  /** The last pivot whose clique took in this node, or met this clique. */
  private final int[] mark;

  private final DegreeLists lists;
  private final int[] degree;
  private final int[] firstWithHash;
  private final int[] nextWithHash;
  private final int[] hash;
  private final long[] seen;
  private long comparison;
  private final IntArrayList clique = new IntArrayList();
  private final IntArrayList order;

  private MinimumDegree(Graph graph) {
    size = graph.size();
    start = graph.start;
    links = new int[start[size]];
    cliqueCount = new int[size];
    length = new int[size];
    weight = new int[size];
    nextMerged = none();
    lastMerged = new int[size];
    members = new int[size][];
    cliqueWeight = new int[size];
    outside = new int[size];
    mark = none();
    lists = new DegreeLists(size);
    degree = new int[size];
    firstWithHash = none();
    nextWithHash = new int[size];
    hash = new int[size];
    seen = new long[size];
    order = new IntArrayList(size);
    for (int node = 0; node < size; node++) {
      if (!graph.isHub(node)) {
        enter(node, graph);
      }
    }
  }

  public static int[] order(Graph graph) {
    MinimumDegree run = new MinimumDegree(graph);
    for (int pivot = run.lists.least(); pivot != NONE; pivot = run.lists.least()) {
      run.eliminate(pivot);
    }
    for (int node = 0; node < graph.size(); node++) {
      if (graph.isHub(node)) {
        run.order.add(node);
      }
    }
    return run.order.toIntArray();
  }

  private int[] none() {
    int[] array = new int[size];
    Arrays.fill(array, NONE);
    return array;
  }

  private void enter(int node, Graph graph) {
    for (int k = start[node]; k < start[node + 1]; k++) {
      int other = graph.neighbours[k];
      if (other != node && !graph.isHub(other)) {
        links[start[node] + length[node]++] = other;
      }
    }
    weight[node] = 1;
    lastMerged[node] = node;
    degree[node] = length[node];
    lists.add(node, degree[node]);
  }

  private void eliminate(int pivot) {
    lists.remove(pivot, degree[pivot]);
    emit(pivot);
    gatherClique(pivot);
    for (int k = 0; k < clique.size(); k++) {
      weighOutside(clique.getInt(k), pivot);
    }
    for (int k = 0; k < clique.size(); k++) {
      relink(clique.getInt(k), pivot);
    }
    int kept = 0;
    for (int k = 0; k < clique.size(); k++) {
      mergeTwins(hash[clique.getInt(k)]);
    }
    for (int k = 0; k < clique.size(); k++) {
      int node = clique.getInt(k);
      if (weight[node] > 0) {
        cliqueWeight[pivot] += weight[node];
        clique.set(kept++, node);
      }
    }
    members[pivot] = Arrays.copyOf(clique.elements(), kept);
    for (int node : members[pivot]) {
      degree[node] =
          Math.min(degree[node] + cliqueWeight[pivot], size - order.size()) - weight[node];
      lists.add(node, degree[node]);
    }
  }

  private void emit(int node) {
    weight[node] = 0;
    for (int merged = node; merged != NONE; merged = nextMerged[merged]) {
      order.add(merged);
    }
  }

  private void gatherClique(int pivot) {
    clique.clear();
    for (int k = 0; k < length[pivot]; k++) {
      int link = links[start[pivot] + k];
      if (k >= cliqueCount[pivot]) {
        take(link, pivot);
      } else if (members[link] != null) {
        for (int node : members[link]) {
          take(node, pivot);
        }
        members[link] = null;
      }
    }
  }

  private void take(int node, int pivot) {
    if (weight[node] > 0 && mark[node] != pivot) {
      mark[node] = pivot;
      clique.add(node);
      lists.remove(node, degree[node]);
    }
  }

  private void weighOutside(int node, int pivot) {
    for (int k = start[node]; k < start[node] + cliqueCount[node]; k++) {
      int other = links[k];
      outside[other] = (mark[other] == pivot ? outside[other] : cliqueWeight[other]) - weight[node];
      mark[other] = pivot;
    }
  }

  /**
   * Puts the new clique in the place of the links that it covers, of which there is at least one.
   * Leaves the node's degree without that clique.
   */
  private void relink(int node, int pivot) {
    int first = start[node];
    int end = first;
    int cliques = 0;
    long beyond = 0;
    long sum = 0;
    for (int k = 0; k < length[node]; k++) {
      int link = links[first + k];
      boolean isClique = k < cliqueCount[node];
      if (isClique && outside[link] == 0) {
        members[link] = null;
      }
      if (isClique ? members[link] != null : weight[link] > 0 && mark[link] != pivot) {
        beyond += isClique ? outside[link] : weight[link];
        cliques += isClique ? 1 : 0;
        sum += link;
        links[end++] = link;
      }
    }
    hash[node] = (int) (sum % size);
    if (beyond == 0) {
      emit(node);
      return;
    }
    links[end] = links[first + cliques];
    links[first + cliques] = pivot;
    cliqueCount[node] = cliques + 1;
    length[node] = end + 1 - first;
    degree[node] = (int) Math.min(degree[node], beyond);
    nextWithHash[node] = firstWithHash[hash[node]];
    firstWithHash[hash[node]] = node;
  }

  private void mergeTwins(int bucket) {
    for (int node = firstWithHash[bucket]; node != NONE; node = nextWithHash[node]) {
      if (weight[node] == 0 || nextWithHash[node] == NONE) {
        continue;
      }
      comparison++;
      for (int k = 0; k < length[node]; k++) {
        seen[links[start[node] + k]] = comparison;
      }
      for (int other = nextWithHash[node]; other != NONE; other = nextWithHash[other]) {
        if (weight[other] > 0 && length[other] == length[node] && allSeen(other)) {
          weight[node] += weight[other];
          weight[other] = 0;
          nextMerged[lastMerged[node]] = other;
          lastMerged[node] = lastMerged[other];
        }
      }
    }
    firstWithHash[bucket] = NONE;
  }

  private boolean allSeen(int node) {
    for (int k = 0; k < length[node]; k++) {
      if (seen[links[start[node] + k]] != comparison) {
        return false;
      }
    }
    return true;
  }

  /** The waiting nodes, in one doubly linked list for each degree. */
  private static final class DegreeLists {
    private final int[] first;
    private final int[] next;
    private final int[] previous;
    private int lowest;

    DegreeLists(int size) {
      first = new int[size];
      next = new int[size];
      previous = new int[size];
      Arrays.fill(first, NONE);
    }

    void add(int node, int degree) {
      next[node] = first[degree];
      previous[node] = NONE;
      if (first[degree] != NONE) {
        previous[first[degree]] = node;
      }
      first[degree] = node;
      lowest = Math.min(lowest, degree);
    }

    void remove(int node, int degree) {
      if (next[node] != NONE) {
        previous[next[node]] = previous[node];
      }
      if (previous[node] != NONE) {
        next[previous[node]] = next[node];
      } else {
        first[degree] = next[node];
      }
    }

    int least() {
      while (lowest < first.length && first[lowest] == NONE) {
        lowest++;
      }
      return lowest < first.length ? first[lowest] : NONE;
    }
  }
}
