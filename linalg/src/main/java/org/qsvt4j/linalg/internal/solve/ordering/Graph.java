package org.qsvt4j.linalg.internal.solve.ordering;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.qsvt4j.linalg.SparseMatrix;

/** The pattern of A + Aᵀ for a square A, with each node's neighbours in ascending order. */
public final class Graph {
  final int[] start;

  /** A node with a diagonal entry is its own neighbour. */
  final int[] neighbours;

  private final double hubDegree;

  private Graph(int[] start, int[] neighbours) {
    this.start = start;
    this.neighbours = neighbours;
    hubDegree = Math.max(48, 10 * Math.sqrt(start.length - 1));
  }

  public static Graph of(SparseMatrix a) {
    return of(a, a.adjoint());
  }

  public static Graph of(SparseMatrix a, SparseMatrix adjoint) {
    int[] start = new int[a.rows() + 1];
    IntArrayList neighbours = new IntArrayList(a.nonZeros());
    for (int node = 0; node < a.rows(); node++) {
      int k = a.rowStart(node);
      int l = adjoint.rowStart(node);
      while (k < a.rowStart(node + 1) || l < adjoint.rowStart(node + 1)) {
        int across = k < a.rowStart(node + 1) ? a.columnAt(k) : Integer.MAX_VALUE;
        int down = l < adjoint.rowStart(node + 1) ? adjoint.columnAt(l) : Integer.MAX_VALUE;
        neighbours.add(Math.min(across, down));
        k += across <= down ? 1 : 0;
        l += down <= across ? 1 : 0;
      }
      start[node + 1] = neighbours.size();
    }
    return new Graph(start, neighbours.elements());
  }

  int size() {
    return start.length - 1;
  }

  /** A nearly full row would slow an ordering down and mislead it, so it simply comes last. */
  boolean isHub(int node) {
    return start[node + 1] - start[node] > hubDegree;
  }
}
