package org.qsvt4j.linalg.internal.solve.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.internal.Heap;
import org.qsvt4j.linalg.internal.Workers;
import org.qsvt4j.linalg.internal.solve.CompressedRows;
import org.qsvt4j.linalg.internal.solve.Singularity;
import org.qsvt4j.linalg.internal.solve.ordering.EliminationTree;

/**
 * The multifrontal factorisation PAQ = LU (Duff and Reid, 1984), with threshold pivoting and
 * delayed pivots. Each {@link Front} sums its entries of A and its children's Schur complements, so
 * nearly all the work is on dense rows.
 */
public final class MultifrontalLu {
  /** Delayed pivots may raise the work by this factor, and this much, before it is given up. */
  private static final double OVERRUN = 30;

  private static final double FREE_OPERATIONS = 1e9;

  /** The array headers and indices that go with each row of A, over all its fronts. */
  private static final int BYTES_PER_ROW = 250;

  private final CompressedRows a;
  private final CompressedRows adjoint;
  private final EliminationTree tree;
  private final int[] position;
  private final List<Front> fronts = new ArrayList<>();

  /** Where a row or column of A lies in the front in hand. */
  private final int[] rowPlace;

  private final int[] columnPlace;

  /** The last front, counted from 1, whose border holds this node. */
  private final int[] borderOf;

  private double operations;

  private MultifrontalLu(CompressedRows a, EliminationTree tree) {
    this.a = a;
    adjoint = a.adjoint();
    this.tree = tree;
    position = EliminationTree.positions(tree.order);
    rowPlace = new int[a.rows()];
    columnPlace = new int[a.rows()];
    borderOf = new int[a.rows()];
  }

  /** Returns the factors in their order, or nothing if delayed pivots outgrow the forecast. */
  public static Optional<List<Front>> factorize(
      CompressedRows a, EliminationTree tree, Workers workers, DoubleConsumer progress) {
    return new MultifrontalLu(a, tree).run(workers, progress);
  }

  public static double bytes(EliminationTree tree, boolean real) {
    return bytes(tree.entries, tree.widestFront, tree.order.length, real);
  }

  private static double bytes(double entries, double width, double rows, boolean real) {
    return (real ? 1 : 2) * (8 * (entries + 2 * width * width) + BYTES_PER_ROW * rows);
  }

  /** Returns the usual time of the factorisation, with the solves that find σ_min. */
  public static double seconds(EliminationTree tree, boolean real) {
    return (real ? 1 : 3) * (1e-10 * tree.operations + 4e-8 * tree.entries)
        + 2e-6 * tree.order.length;
  }

  private Optional<List<Front>> run(Workers workers, DoubleConsumer progress) {
    List<Front> waiting = new ArrayList<>();
    double entries = 0;
    DoubleConsumer spent =
        more -> {
          operations += more;
          progress.accept(Math.min(0.99, operations / tree.operations));
        };
    for (int f = 0; f < tree.children.length; f++) {
      List<Front> children = waiting.subList(waiting.size() - tree.children[f], waiting.size());
      IntArrayList rows = new IntArrayList();
      IntArrayList columns = new IntArrayList();
      int summed = list(f, children, rows, columns);
      double width = rows.size();
      if (bytes(entries, width, a.rows(), a.isReal()) > Heap.ROOM
          || operations + summed * width * width / 3
              > OVERRUN * tree.operations + FREE_OPERATIONS) {
        return Optional.empty();
      }
      Front front = new Front(rows.toIntArray(), columns.toIntArray(), summed, a.isReal());
      assemble(f, front, children);
      children.clear();
      front.eliminate(workers, spent);
      entries += front.entries();
      if (front.pivots > 0) {
        fronts.add(front);
      }
      if (summed < width) {
        waiting.add(front);
      } else if (front.pivots < summed) {
        // Only an overflow leaves a root without its pivots.
        throw Singularity.above(Singularity.CONDITION);
      }
    }
    return Optional.of(fronts);
  }

  /** Lists a front's own nodes, its children's delayed ones, and last its border. */
  private int list(int f, List<Front> children, IntArrayList rows, IntArrayList columns) {
    int from = tree.frontStart[f];
    int to = tree.frontStart[f + 1];
    rows.addElements(0, tree.order, from, to - from);
    columns.addElements(0, tree.order, from, to - from);
    for (Front child : children) {
      rows.addElements(rows.size(), child.rows, child.pivots, child.summed - child.pivots);
      columns.addElements(columns.size(), child.columns, child.pivots, child.summed - child.pivots);
    }
    int summed = rows.size();
    for (Front child : children) {
      addBorder(f, child.rows, child.summed, child.rows.length, rows);
    }
    for (int k = from; k < to; k++) {
      int node = tree.order[k];
      addBorder(f, a.column, a.start[node], a.start[node + 1], rows);
      addBorder(f, adjoint.column, adjoint.start[node], adjoint.start[node + 1], rows);
    }
    columns.addElements(summed, rows.elements(), summed, rows.size() - summed);
    return summed;
  }

  private void addBorder(int f, int[] nodes, int from, int to, IntArrayList border) {
    for (int k = from; k < to; k++) {
      if (position[nodes[k]] >= tree.frontStart[f + 1] && borderOf[nodes[k]] != f + 1) {
        borderOf[nodes[k]] = f + 1;
        border.add(nodes[k]);
      }
    }
  }

  private void assemble(int f, Front front, List<Front> children) {
    for (int k = 0; k < front.rows.length; k++) {
      rowPlace[front.rows[k]] = k;
      columnPlace[front.columns[k]] = k;
    }
    for (int step = tree.frontStart[f]; step < tree.frontStart[f + 1]; step++) {
      copyCross(step, front);
    }
    for (Front child : children) {
      int[] places = new int[child.columns.length];
      for (int j = child.pivots; j < places.length; j++) {
        places[j] = columnPlace[child.columns[j]];
      }
      for (int i = child.pivots; i < places.length; i++) {
        int row = rowPlace[child.rows[i]];
        scatter(child.re[i], child.pivots, places, front.re[row]);
        if (front.im != null) {
          scatter(child.im[i], child.pivots, places, front.im[row]);
        }
      }
      child.trim();
    }
  }

  /** Copies in the entries of a node's row and column that no earlier node has brought. */
  private void copyCross(int step, Front front) {
    int node = tree.order[step];
    for (int k = a.start[node]; k < a.start[node + 1]; k++) {
      if (position[a.column[k]] >= step) {
        front.re[rowPlace[node]][columnPlace[a.column[k]]] = a.re[k];
        if (front.im != null) {
          front.im[rowPlace[node]][columnPlace[a.column[k]]] = a.im[k];
        }
      }
    }
    for (int k = adjoint.start[node]; k < adjoint.start[node + 1]; k++) {
      if (position[adjoint.column[k]] > step) {
        front.re[rowPlace[adjoint.column[k]]][columnPlace[node]] = adjoint.re[k];
        if (front.im != null) {
          front.im[rowPlace[adjoint.column[k]]][columnPlace[node]] = -adjoint.im[k];
        }
      }
    }
  }

  private static void scatter(double[] values, int from, int[] places, double[] row) {
    for (int j = from; j < values.length; j++) {
      row[places[j]] += values[j];
    }
  }
}
