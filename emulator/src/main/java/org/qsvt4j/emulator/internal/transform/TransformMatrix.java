package org.qsvt4j.emulator.internal.transform;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.qsvt4j.emulator.internal.checkpoint.Supervisor;
import org.qsvt4j.emulator.internal.spectral.SpectralRun;
import org.qsvt4j.emulator.internal.subspace.SeriesRun;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The whole matrix by which a {@link TransformRun} multiplies, for a transform inside an oracle.
 * Unless the singular vectors are quicker, each column comes from Clenshaw's recurrence, which
 * {@link SeriesRun} derives, on the rows that it has reached so far.
 */
public final class TransformMatrix {
  private static final double SECONDS_PER_ENTRY = 3e-9;

  /** The adjoints of the factors for an even and an odd k, whose rows are what a product needs. */
  private final SparseMatrix[] across;

  private final double[] series;
  private final GrowingVector[] vectors;

  private TransformMatrix(SparseMatrix block, PhaseSequence phases) {
    across = new SparseMatrix[] {block, block.adjoint()};
    series = phases.chebyshevSeries();
    vectors = new GrowingVector[] {new GrowingVector(block), new GrowingVector(block)};
  }

  public static SparseMatrix of(SparseMatrix block, PhaseSequence phases, int threads) {
    BlockProfile profile = BlockProfile.of(block, phases.degree());
    double spectral = TransformMethod.SPECTRAL.seconds(profile, phases) + profile.columnSeconds();
    double series =
        SeriesRun.seriesSeconds(phases.degree())
            + SECONDS_PER_ENTRY * block.rows() * (double) phases.degree() * block.nonZeros();
    if (spectral < series || !SeriesRun.fits(phases.degree())) {
      return SpectralRun.matrix(block, phases, threads);
    }
    TransformMatrix columns = new TransformMatrix(block, phases);
    SparseMatrix.Builder matrix = SparseMatrix.builder(block.rows(), block.rows());
    for (int column = 0; column < block.rows(); column++) {
      columns.addColumn(column, matrix);
    }
    return matrix.build();
  }

  private void addColumn(int column, SparseMatrix.Builder matrix) {
    for (int k = series.length - 1; k >= 0; k--) {
      Supervisor.stopIfInterrupted();
      GrowingVector target = vectors[k % 2];
      target.scale(-1);
      target.addProduct(k == 0 ? 1 : 2, across[k % 2], vectors[1 - k % 2]);
      if (series[k] != 0) {
        target.add(column, series[k], 0);
      }
    }
    vectors[0].rows.forEach(row -> matrix.add(row, column, vectors[0].re[row], vectors[0].im[row]));
    vectors[0].clear();
    vectors[1].clear();
  }

  /** A vector that lists the rows to which something was added. */
  private static final class GrowingVector {
    final IntArrayList rows = new IntArrayList();
    final double[] re;
    final double[] im;
    private final boolean[] listed;

    GrowingVector(SparseMatrix block) {
      re = new double[block.rows()];
      im = new double[block.rows()];
      listed = new boolean[block.rows()];
    }

    void add(int row, double x, double y) {
      if (!listed[row]) {
        listed[row] = true;
        rows.add(row);
      }
      re[row] += x;
      im[row] += y;
    }

    /** Adds a multiple of the product of a matrix's adjoint with another vector. */
    void addProduct(double factor, SparseMatrix matrix, GrowingVector other) {
      for (int at = 0; at < other.rows.size(); at++) {
        int row = other.rows.getInt(at);
        Complex operand = new Complex(factor * other.re[row], factor * other.im[row]);
        for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
          Complex term = matrix.valueAt(k).conjugate().times(operand);
          add(matrix.columnAt(k), term.re(), term.im());
        }
      }
    }

    void scale(double factor) {
      for (int at = 0; at < rows.size(); at++) {
        re[rows.getInt(at)] *= factor;
        im[rows.getInt(at)] *= factor;
      }
    }

    void clear() {
      scale(0);
      rows.forEach(row -> listed[row] = false);
      rows.clear();
    }
  }
}
