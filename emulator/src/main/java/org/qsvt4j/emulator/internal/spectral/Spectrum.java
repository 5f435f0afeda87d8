package org.qsvt4j.emulator.internal.spectral;

import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.dense.DenseSvd;

/** The singular value decompositions of some {@link BlockParts}, and functions of them. */
final class Spectrum {
  /** The parts that are decomposed. */
  final int[] wanted;

  private final BlockParts parts;

  /** Null for a part that is single or not wanted. */
  private final DenseSvd[] decompositions;

  /** The progress receives the share of the work that is done, and may throw. */
  Spectrum(BlockParts parts, IntPredicate isWanted, int threads, DoubleConsumer progress) {
    this.parts = parts;
    wanted = IntStream.range(0, parts.count()).filter(isWanted).toArray();
    decompositions = new DenseSvd[parts.count()];
    double total = IntStream.of(wanted).mapToDouble(this::work).sum();
    double done = 0;
    for (int part : wanted) {
      if (!parts.isSingle(part)) {
        double before = done;
        double own = work(part);
        decompositions[part] =
            DenseSvd.of(
                parts.matrix(part),
                threads,
                share -> progress.accept((before + share * own) / total));
        done += own;
        progress.accept(done / total);
      }
    }
  }

  private double work(int part) {
    return parts.isSingle(part) ? 0 : Math.pow(parts.rowCount(part) + parts.columnCount(part), 3);
  }

  /** Returns 0 and each singular value once, in ascending order. */
  double[] distinctValues() {
    DoubleOpenHashSet distinct = DoubleOpenHashSet.of(0);
    for (int part : wanted) {
      for (double value : singularValues(part)) {
        distinct.add(value);
      }
    }
    double[] values = distinct.toDoubleArray();
    Arrays.sort(values);
    return values;
  }

  /** Those of a unitary's block are at most 1, but for rounding. */
  private double[] singularValues(int part) {
    double[] values =
        parts.isSingle(part)
            ? new double[] {parts.entry(part).abs()}
            : decompositions[part].singularValues();
    Arrays.setAll(values, k -> Math.min(1, values[k]));
    return values;
  }

  /** Returns the product of one part's transform with a vector on its rows, or if even columns. */
  ComplexVector apply(int part, boolean odd, DoubleUnaryOperator polynomial, ComplexVector input) {
    double[] values = singularValues(part);
    if (parts.isSingle(part)) {
      Complex turn = odd ? parts.entry(part).conjugate().times(1 / values[0]) : Complex.ONE;
      return input.times(turn.times(polynomial.applyAsDouble(values[0])));
    }
    // The decomposition is thin, and on the kernel that it leaves out an even P is P(0).
    double onKernel = odd || values.length == input.size() ? 0 : polynomial.applyAsDouble(0);
    Arrays.setAll(values, k -> polynomial.applyAsDouble(values[k]) - onKernel);
    DenseSvd svd = decompositions[part];
    ComplexVector coordinates = odd ? svd.leftCoordinates(input) : svd.rightCoordinates(input);
    ComplexVector output = svd.rightCombination(coordinates.timesEach(ComplexVector.of(values)));
    return onKernel == 0 ? output : output.plus(input.times(onKernel));
  }
}
