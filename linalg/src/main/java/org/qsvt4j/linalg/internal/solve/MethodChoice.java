package org.qsvt4j.linalg.internal.solve;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.internal.Workers;
import org.qsvt4j.linalg.internal.solve.direct.Front;
import org.qsvt4j.linalg.internal.solve.direct.FrontalInverse;
import org.qsvt4j.linalg.internal.solve.direct.MultifrontalLu;
import org.qsvt4j.linalg.internal.solve.direct.PivotedInverse;
import org.qsvt4j.linalg.internal.solve.iterative.IterativeInverse;
import org.qsvt4j.linalg.internal.solve.iterative.SmallestSingularValue;
import org.qsvt4j.linalg.internal.solve.ordering.Graph;
import org.qsvt4j.linalg.internal.solve.ordering.MinimumDegree;
import org.qsvt4j.linalg.internal.solve.ordering.NestedDissection;

/**
 * Picks the way to invert a matrix. The pattern tells what a factorisation will cost, but nothing
 * tells in advance how many steps an iteration needs. So the iteration gets a share of the
 * factorisation's time, and the factorisation runs only if that was not enough. Budgets are counted
 * in products, never by the clock, so that the same matrix always gets the same κ.
 */
final class MethodChoice {
  /** Up to this many entries, any method is quicker than choosing one. */
  static final int SMALL = 4096;

  private final CompressedRows a;
  private final Workers workers;
  private final DoubleConsumer progress;
  private long productsTried;

  MethodChoice(CompressedRows a, Workers workers, DoubleConsumer progress) {
    this.a = a;
    this.workers = workers;
    this.progress = progress;
  }

  Inverse choose() {
    if (a.matrix.nonZeros() <= SMALL && a.rows() + a.columns() <= 2 * SMALL) {
      return PivotedInverse.of(a, progress);
    }
    requireNoEmptyLine();
    return a.rows() == a.columns() ? square() : rectangular();
  }

  private void requireNoEmptyLine() {
    for (CompressedRows side : List.of(a, a.adjoint())) {
      for (int i = 0; i < side.rows() && side.rows() <= side.columns(); i++) {
        if (side.start[i] == side.start[i + 1]) {
          throw Singularity.exact();
        }
      }
    }
  }

  private Inverse rectangular() {
    Forecast forecast = Forecast.ofAugmented(a.matrix);
    return iterateBefore(forecast).orElseGet(() -> lastResort(forecast));
  }

  private Inverse square() {
    Graph graph = Graph.of(a.matrix, a.adjoint().matrix);
    Forecast first = Forecast.ofFronts(graph, MinimumDegree.order(graph), a.isReal());
    Optional<Inverse> iterative = iterateBefore(first);
    if (iterative.isPresent()) {
      return iterative.get();
    }
    Forecast best =
        first.isQuick()
            ? first
            : first.orQuicker(
                Forecast.ofFronts(graph, NestedDissection.forDiagonalPivots(graph), a.isReal()));
    Optional<List<Front>> fronts =
        best.fits()
            ? MultifrontalLu.factorize(a, best.tree(), workers, progress)
            : Optional.empty();
    try {
      return fronts.isPresent() ? new FrontalInverse(a, fronts.get()) : lastResort(best);
    } finally {
      progress.accept(1);
    }
  }

  private Optional<Inverse> iterateBefore(Forecast forecast) {
    try {
      return iterate(forecast.productsToTry(a));
    } catch (SingularMatrixException e) {
      if (forecast.fits() && a.rows() == a.columns()) {
        // A factorisation can tell a larger condition number from infinity.
        return Optional.empty();
      }
      throw e;
    }
  }

  private Optional<Inverse> iterate(long products) {
    if (products <= productsTried) {
      return Optional.empty();
    }
    productsTried = products;
    try {
      return SmallestSingularValue.of(a, products, progress)
          .map(smallest -> new IterativeInverse(a, smallest, products, workers, progress));
    } finally {
      progress.accept(1);
    }
  }

  /** Pivoting is tried even against the forecast, which takes the pattern to be symmetric. */
  private Inverse lastResort(Forecast forecast) {
    progress.accept(1);
    Optional<Inverse> iterative =
        forecast.isConceivable() ? Optional.empty() : iterate(Forecast.mostProducts(a));
    try {
      return iterative.orElseGet(() -> PivotedInverse.of(a, progress));
    } catch (TooCostlyException e) {
      progress.accept(1);
      return iterate(Forecast.mostProducts(a))
          .orElseThrow(
              () ->
                  new TooCostlyException(
                      String.format(
                          Locale.ROOT,
                          "sigma_min did not converge in %,d products with the matrix, and %s",
                          productsTried,
                          e.getMessage())));
    }
  }
}
