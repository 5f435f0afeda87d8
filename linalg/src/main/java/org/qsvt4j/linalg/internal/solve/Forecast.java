package org.qsvt4j.linalg.internal.solve;

import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Heap;
import org.qsvt4j.linalg.internal.solve.direct.AugmentedSystem;
import org.qsvt4j.linalg.internal.solve.direct.FillLimit;
import org.qsvt4j.linalg.internal.solve.direct.MultifrontalLu;
import org.qsvt4j.linalg.internal.solve.direct.PivotedInverse;
import org.qsvt4j.linalg.internal.solve.ordering.EliminationTree;
import org.qsvt4j.linalg.internal.solve.ordering.Graph;
import org.qsvt4j.linalg.internal.solve.ordering.NestedDissection;

/**
 * What a factorisation will take, from the pattern alone.
 *
 * @param tree the order of elimination that it assumes
 * @param fits whether the factors fit in the heap
 */
record Forecast(EliminationTree tree, double seconds, boolean fits) {
  /** An iteration may take this share of the time of the factorisation that it would save. */
  private static final double ITERATION_SHARE = 0.3;

  /** The most that any one iteration may take. */
  private static final double MAX_SECONDS = 1000;

  private static final long MAX_PRODUCTS = 4_000_000;

  /** Below this, a factorisation is too quick to be worth avoiding or improving. */
  private static final double QUICK_SECONDS = 0.2;

  /** The fill of {@code SparseLu} is about this many times that of diagonal pivots. */
  private static final double PIVOTING_FILL = 2;

  /** For {@link MultifrontalLu}. */
  static Forecast ofFronts(Graph graph, int[] order, boolean real) {
    EliminationTree tree = new EliminationTree(graph, order);
    return new Forecast(
        tree, MultifrontalLu.seconds(tree, real), MultifrontalLu.bytes(tree, real) <= Heap.ROOM);
  }

  static Forecast ofAugmented(SparseMatrix a) {
    return ofPivoted(AugmentedSystem.matrix(a, 1, 1));
  }

  /** For {@link PivotedInverse}. Its pivots make this a rough guess. */
  static Forecast ofPivoted(SparseMatrix a) {
    if (a.rows() != a.columns()) {
      return ofAugmented(a);
    }
    Graph graph = Graph.of(a);
    EliminationTree tree = new EliminationTree(graph, NestedDissection.forAnyPivots(graph));
    double entries = PIVOTING_FILL * tree.entries;
    return new Forecast(
        tree,
        3e-9 * PIVOTING_FILL * PIVOTING_FILL * tree.operations + 2e-7 * entries,
        entries <= FillLimit.ENTRIES);
  }

  /** Returns whether {@code SparseLu} would stay within its limit if no pivot added any fill. */
  boolean isConceivable() {
    return tree.entries <= FillLimit.ENTRIES;
  }

  boolean isQuick() {
    return fits && seconds < QUICK_SECONDS;
  }

  Forecast orQuicker(Forecast other) {
    return (fits == other.fits ? other.seconds < seconds : other.fits) ? other : this;
  }

  /** Returns the products with A that are worth trying before this factorisation. */
  long productsToTry(CompressedRows a) {
    return isQuick() ? 0 : productsIn(ITERATION_SHARE * seconds, a);
  }

  /** Returns the products that an iteration may take when there is no other way. */
  static long mostProducts(CompressedRows a) {
    return productsIn(MAX_SECONDS, a);
  }

  private static long productsIn(double seconds, CompressedRows a) {
    return (long) Math.min(MAX_PRODUCTS, Math.min(seconds, MAX_SECONDS) / a.secondsPerProduct());
  }
}
