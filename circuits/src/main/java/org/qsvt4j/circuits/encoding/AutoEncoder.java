package org.qsvt4j.circuits.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.linalg.SparseMatrix;

/** Builds the encodings that stand a chance, and keeps the one of lowest total cost. */
final class AutoEncoder {
  private static final int DILATION_SIZE = 32;

  /** Up to this many non-zeros, building an encoding in vain costs nothing to speak of. */
  private static final int SMALL = 2000;

  private AutoEncoder() {}

  /** Returns every design that stands a chance, for a caller with another cost than CNOTs. */
  static List<EncodingChoice> candidates(SparseMatrix a) {
    if (DiagonalEncoder.firstObstacle(a).isEmpty()) {
      return Encoding.DIAGONAL.candidates(a);
    }
    Diagonals diagonals = Diagonals.of(a);
    double slotsPerEntry = (double) diagonals.slots.count() / SparseEncoder.widest(a);
    boolean small = a.nonZeros() <= SMALL;
    List<EncodingChoice> choices = new ArrayList<>();
    if (small || slotsPerEntry <= 8) {
      choices.addAll(Encoding.BANDED.candidates(a));
    }
    if (small || slotsPerEntry > 2) {
      choices.addAll(Encoding.SPARSE.candidates(a));
    }
    if (DilationEncoder.takes(a)) {
      choices.addAll(Encoding.DILATION.candidates(a));
    }
    return choices;
  }

  /** The success probability is the same for all, so the cost is calls times CNOTs per call. */
  static EncodingChoice choose(SparseMatrix a, DoubleUnaryOperator callsAtAlpha) {
    if (DiagonalEncoder.firstObstacle(a).isEmpty()) {
      return new EncodingChoice(Encoding.DIAGONAL, DiagonalEncoder.encode(a));
    }
    List<EncodingChoice> choices = new ArrayList<>();
    Diagonals diagonals = Diagonals.of(a);
    double slotsPerEntry = (double) diagonals.slots.count() / SparseEncoder.widest(a);
    boolean small = a.nonZeros() <= SMALL;
    boolean trySparse = small || slotsPerEntry > 2;
    if (small || slotsPerEntry <= 8) {
      BlockEncoding banded = BandedEncoder.encode(diagonals);
      choices.add(new EncodingChoice(Encoding.BANDED, banded));
      trySparse &= Cost.of(banded).perCall() > a.nonZeros();
    }
    if (trySparse) {
      choices.add(new EncodingChoice(Encoding.SPARSE, SparseEncoder.encode(a)));
    }
    if (Math.max(a.rows(), a.columns()) <= DILATION_SIZE) {
      choices.add(new EncodingChoice(Encoding.DILATION, DilationEncoder.encode(a)));
    }
    return choices.get(
        Cost.cheapest(choices.stream().map(EncodingChoice::oracle).toList(), callsAtAlpha));
  }
}
