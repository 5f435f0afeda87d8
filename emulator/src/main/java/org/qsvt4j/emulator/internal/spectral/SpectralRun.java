package org.qsvt4j.emulator.internal.spectral;

import it.unimi.dsi.fastutil.doubles.Double2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.doubles.Double2DoubleMap;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.qsvt4j.emulator.internal.BackgroundTask;
import org.qsvt4j.emulator.internal.checkpoint.Supervisor;
import org.qsvt4j.emulator.internal.transform.TransformRun;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Applies a transform in the singular vectors of its block. Each pair of these spans a plane in
 * which the oracle is a reflection by the singular value σ (Gilyén, Su, Low and Wiebe,
 * arXiv:1806.01838), so there the circuit is a product of 2×2 matrices, whose corner is P(σ). That
 * product is formed from the angles, by {@link PhaseSequence#polynomialAt}.
 */
public final class SpectralRun implements TransformRun {
  /** The steps of a run. The decompositions take the first half, unless all parts are single. */
  private static final long STEPS = 1_000_000;

  private static final int VALUES_PER_THREAD = 256;

  private final BlockParts parts;
  private final ComplexVector input;
  private final PhaseSequence phases;
  private final boolean odd;
  private final int threads;

  /** P at the singular values that are done. */
  private final Double2DoubleMap polynomial = new Double2DoubleLinkedOpenHashMap();

  private Spectrum spectrum;
  private long position;

  public SpectralRun(SparseMatrix block, ComplexVector input, PhaseSequence phases, int threads) {
    parts = new BlockParts(block);
    this.input = input;
    this.phases = phases;
    this.threads = threads;
    odd = phases.degree() % 2 == 1;
  }

  /** Returns the whole matrix by which a run multiplies. */
  public static SparseMatrix matrix(SparseMatrix block, PhaseSequence phases, int threads) {
    SpectralRun run = new SpectralRun(block, ComplexVector.ones(block.rows()), phases, threads);
    run.runFrom(0, done -> Supervisor.stopIfInterrupted());
    SparseMatrix.Builder matrix = SparseMatrix.builder(block.rows(), block.rows());
    BlockParts.Lines lines = run.inputLines();
    for (int column = 0; column < block.rows(); column++) {
      Supervisor.stopIfInterrupted();
      int part = lines.partOf[column];
      if (part < 0) {
        matrix.add(column, column, run.onEmptyLines(), 0);
        continue;
      }
      double[] unit = new double[lines.size(part)];
      unit[lines.place[column]] = 1;
      ComplexVector output = run.apply(part, ComplexVector.of(unit));
      for (int place = 0; place < output.size(); place++) {
        matrix.add(run.parts.columns.member(part, place), column, output.get(place));
      }
    }
    return matrix.build();
  }

  private BlockParts.Lines inputLines() {
    return odd ? parts.rows : parts.columns;
  }

  private double onEmptyLines() {
    return odd ? 0 : polynomial.get(0);
  }

  private ComplexVector apply(int part, ComplexVector own) {
    return spectrum.apply(part, odd, polynomial::get, own);
  }

  private ComplexVector inputOf(int part) {
    BlockParts.Lines lines = inputLines();
    return ComplexVector.generate(lines.size(part), place -> input.get(lines.member(part, place)));
  }

  @Override
  public long steps() {
    return STEPS;
  }

  /** A resumed run decomposes the block again, as it plans again. */
  @Override
  public void runFrom(long done, LongConsumer reached) {
    position = done;
    spectrum =
        new Spectrum(
            parts,
            part -> inputOf(part).norm() > 0,
            threads,
            share -> advance(share * STEPS / 2, reached));
    double[] values =
        Arrays.stream(spectrum.distinctValues()).filter(s -> !polynomial.containsKey(s)).toArray();
    long first = position;
    for (int from = 0; from < values.length; from += threads * VALUES_PER_THREAD) {
      int to = Math.min(values.length, from + threads * VALUES_PER_THREAD);
      double[] batch = Arrays.copyOfRange(values, from, to);
      try (BackgroundTask<double[]> task =
          new BackgroundTask<>(threads, () -> phases.polynomialAt(batch))) {
        double[] results = task.await(() -> reached.accept(position));
        for (int k = 0; k < batch.length; k++) {
          polynomial.put(batch[k], results[k]);
        }
      }
      advance(first + (double) (STEPS - first) * to / values.length, reached);
    }
  }

  private void advance(double steps, LongConsumer reached) {
    position = Math.max(position, (long) steps);
    reached.accept(position);
  }

  @Override
  public ComplexVector result() {
    double[] re = new double[input.size()];
    double[] im = new double[input.size()];
    for (int column = 0; column < re.length; column++) {
      if (parts.columns.partOf[column] < 0) {
        re[column] = onEmptyLines() * input.re(column);
        im[column] = onEmptyLines() * input.im(column);
      }
    }
    for (int part : spectrum.wanted) {
      ComplexVector output = apply(part, inputOf(part));
      for (int place = 0; place < output.size(); place++) {
        Complex value = output.get(place);
        re[parts.columns.member(part, place)] = value.re();
        im[parts.columns.member(part, place)] = value.im();
      }
    }
    return ComplexVector.of(re, im);
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeInt(polynomial.size());
    for (Double2DoubleMap.Entry entry : polynomial.double2DoubleEntrySet()) {
      out.writeDouble(entry.getDoubleKey());
      out.writeDouble(entry.getDoubleValue());
    }
  }

  @Override
  public void load(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      polynomial.put(in.readDouble(), in.readDouble());
    }
  }
}
