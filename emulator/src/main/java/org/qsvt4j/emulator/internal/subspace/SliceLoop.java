package org.qsvt4j.emulator.internal.subspace;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The product over any slices, each with its own terms. */
final class SliceLoop {
  private static final VectorSpecies<Double> SPECIES = SimdLoops.SPECIES;

  private SliceLoop() {}

  static void warmUp() {
    SliceTable table = SliceTable.forTrials(3);
    double[] zeros = new double[LoopWarmUp.ROWS];
    LoopWarmUp.once(
        SliceLoop.class,
        (calls, rows) -> {
          for (int call = 0; call < calls; call++) {
            add(table, table.recordOf, Math.min(2, rows), zeros, 0, 0);
          }
        });
  }

  /** Adds the product with the vector at u to that at v, for the first few of these records. */
  static void add(SliceTable table, int[] slices, int count, double[] memory, int u, int v) {
    int[] records = table.records;
    double[] weights = table.weights.data;
    int shift = table.weights.start;
    for (int slice = 0; slice < count; slice++) {
      int record = slices[slice];
      int target = v + records[record + 1];
      int k = record + SliceTable.HEADER;
      int end = k + 2 * records[record];
      DoubleVector sum = fromArray(SPECIES, memory, target);
      // With != the JIT sees no counted loop, whose unrolling would cost more than a few terms do.
      for (; k != end; k += 2) {
        sum =
            fromArray(SPECIES, weights, shift + records[k + 1])
                .fma(fromArray(SPECIES, memory, u + records[k]), sum);
      }
      sum.intoArray(memory, target);
    }
  }
}
