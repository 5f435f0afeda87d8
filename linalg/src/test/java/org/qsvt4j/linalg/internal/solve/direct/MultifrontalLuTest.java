package org.qsvt4j.linalg.internal.solve.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Workers;
import org.qsvt4j.linalg.internal.solve.CompressedRows;
import org.qsvt4j.linalg.internal.solve.TestMatrices;
import org.qsvt4j.linalg.internal.solve.Vectors;
import org.qsvt4j.linalg.internal.solve.ordering.EliminationTree;
import org.qsvt4j.linalg.internal.solve.ordering.Graph;
import org.qsvt4j.linalg.internal.solve.ordering.MinimumDegree;
import org.qsvt4j.linalg.internal.solve.ordering.NestedDissection;

class MultifrontalLuTest {
  private static final Workers TWO = new Workers(2);

  private static EliminationTree tree(SparseMatrix a, boolean dissected) {
    Graph graph = Graph.of(a);
    int[] order =
        dissected ? NestedDissection.forDiagonalPivots(graph) : MinimumDegree.order(graph);
    assertThat(IntStream.of(order).sorted().toArray())
        .isEqualTo(IntStream.range(0, a.rows()).toArray());
    return new EliminationTree(graph, order);
  }

  private static List<Front> factorize(SparseMatrix a, EliminationTree tree) {
    return MultifrontalLu.factorize(new CompressedRows(a, TWO), tree, TWO, share -> {})
        .orElseThrow();
  }

  @Test
  void solvesWithAAndItsAdjointWhenTheDiagonalIsEmpty() {
    Random random = new Random(1);
    int delayed = 0;
    for (int trial = 0; trial < 120; trial++) {
      int n = trial < 2 ? 700 : 1 + random.nextInt(120);
      boolean real = trial % 2 == 0;
      SparseMatrix a = TestMatrices.scattered(n, n, trial < 2 ? 3 : trial % 5, real, random);
      List<Front> fronts = factorize(a, tree(a, trial % 3 == 0));
      delayed += fronts.stream().mapToInt(front -> front.summed - front.pivots).sum();
      ComplexVector x = TestMatrices.vector(n, random);
      for (Substitution solver :
          List.of(
              new FrontSolver(fronts, n, n, a.isReal()), new FlatFactors(fronts, n, a.isReal()))) {
        assertThat(Vectors.apply(solver::solve, a.isReal(), a.times(x)).relativeDistance(x))
            .isLessThan(1e-9);
        assertThat(
                Vectors.apply(solver::solveAdjoint, a.isReal(), a.adjoint().times(x))
                    .relativeDistance(x))
            .isLessThan(1e-9);
      }
    }
    assertThat(delayed).isGreaterThan(100);
  }

  @Test
  void theForecastIsTheFillOfDiagonalPivots() {
    SparseMatrix a = TestMatrices.cube(9, 6, -1, -1);
    for (boolean dissected : new boolean[] {false, true}) {
      EliminationTree tree = tree(a, dissected);
      assertThat(factorize(a, tree).stream().mapToDouble(Front::entries).sum())
          .isEqualTo(tree.entries);
      assertThat(tree.entries / fillByHand(a, tree.order)).isBetween(1.0, 1.3);
      assertThat(tree.entries).isLessThan(0.6 * fillByHand(a, IntStream.range(0, 729).toArray()));
    }
  }

  private static double fillByHand(SparseMatrix a, int[] order) {
    int[] position = EliminationTree.positions(order);
    List<BitSet> later = IntStream.of(order).mapToObj(node -> new BitSet()).toList();
    a.forEach((i, j, re, im) -> later.get(position[i]).set(position[j]));
    double entries = 0;
    for (int k = 0; k < order.length; k++) {
      BitSet column = later.get(k);
      column.clear(0, k + 1);
      entries += 1 + 2 * column.cardinality();
      column.stream().forEach(j -> later.get(j).or(column));
    }
    return entries;
  }

  @Test
  void refusesAnExactlySingularMatrix() {
    SparseMatrix a = SparseMatrix.of(new double[][] {{1, 2, 0}, {2, 4, 0}, {0, 1, 1}});
    assertThatThrownBy(() -> factorize(a, tree(a, false)))
        .isInstanceOf(SingularMatrixException.class);
  }
}
