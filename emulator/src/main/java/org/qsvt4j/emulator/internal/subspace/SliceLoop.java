package org.qsvt4j.emulator.internal.subspace;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The step over any slices, each with its own terms. The loop calls no helper of ours: one that the
 * JIT did not inline would put every vector on the heap.
 */
final class SliceLoop {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private static boolean warm;

  private SliceLoop() {}

  static synchronized void warmUp() {
    if (!warm) {
      int[] none = {};
      int[] two = {0, 0};
      WarmUp.of(
          3, (table, memory, empty) -> step(table, empty ? none : two, memory, 0, 0, 0, 1, 0));
      warm = true;
    }
  }

  /** Steps the slices with these records. An odd part lies one pitch after its even part. */
  static void step(
      SliceTable table,
      int[] slices,
      double[] memory,
      int u,
      int v,
      int pitch,
      double cos,
      double sin) {
    if (slices.length == 0) {
      return;
    }
    int[] records = table.records;
    double[] weights = table.weights;
    DoubleVector cosine = DoubleVector.broadcast(SPECIES, cos);
    DoubleVector sine = DoubleVector.broadcast(SPECIES, sin);
    DoubleVector minusSine = DoubleVector.broadcast(SPECIES, -sin);
    for (int record : slices) {
      int k = record + SliceTable.HEADER;
      int end = k + 2 * records[record];
      int at = u + records[k];
      DoubleVector weight = DoubleVector.fromArray(SPECIES, weights, records[k + 1]);
      DoubleVector even = weight.mul(DoubleVector.fromArray(SPECIES, memory, at));
      DoubleVector odd = weight.mul(DoubleVector.fromArray(SPECIES, memory, at + pitch));
      // With != the JIT sees no counted loop, whose unrolling would cost more than a few terms do.
      for (k += 2; k != end; k += 2) {
        at = u + records[k];
        weight = DoubleVector.fromArray(SPECIES, weights, records[k + 1]);
        even = weight.fma(DoubleVector.fromArray(SPECIES, memory, at), even);
        odd = weight.fma(DoubleVector.fromArray(SPECIES, memory, at + pitch), odd);
      }
      at = v + records[record + 1];
      DoubleVector sumEven = even.sub(DoubleVector.fromArray(SPECIES, memory, at));
      DoubleVector sumOdd = odd.sub(DoubleVector.fromArray(SPECIES, memory, at + pitch));
      sumOdd.fma(minusSine, sumEven.fma(cosine, even)).intoArray(memory, at);
      sumEven.fma(sine, sumOdd.fma(cosine, odd)).intoArray(memory, at + pitch);
    }
  }
}
