package org.qsvt4j.emulator.internal.subspace;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The product over a stencil; only the copies that {@link Stencils} makes of this class are run.
 * Every index is the loop's counter plus a fixed number, so the JIT drops the bounds checks. The
 * terms are written out because it would neither unroll a loop over them nor keep an array in
 * registers.
 */
final class StencilLoop implements Stencils.Loop {
  private static final VectorSpecies<Double> SPECIES = SimdLoops.SPECIES;
  private static final int TERMS = Stencils.shapeOf(MethodHandles.lookup()).terms();
  private static final boolean VARYING = Stencils.shapeOf(MethodHandles.lookup()).varying();

  @Override
  public void add(SliceTable table, int record, int rows, double[] memory, int u, int v) {
    if (rows == 0) {
      return;
    }
    int[] records = table.records;
    double[] weights = table.weights.data;
    int shift = table.weights.start;
    int k = record + SliceTable.HEADER;
    int target = v + records[record + 1];
    int x0 = u + records[k];
    int w0 = shift + records[k + 1];
    int x1 = TERMS > 1 ? u + records[k + 2] : 0;
    int w1 = TERMS > 1 ? shift + records[k + 3] : 0;
    int x2 = TERMS > 2 ? u + records[k + 4] : 0;
    int w2 = TERMS > 2 ? shift + records[k + 5] : 0;
    int x3 = TERMS > 3 ? u + records[k + 6] : 0;
    int w3 = TERMS > 3 ? shift + records[k + 7] : 0;
    int x4 = TERMS > 4 ? u + records[k + 8] : 0;
    int w4 = TERMS > 4 ? shift + records[k + 9] : 0;
    int x5 = TERMS > 5 ? u + records[k + 10] : 0;
    int w5 = TERMS > 5 ? shift + records[k + 11] : 0;
    int x6 = TERMS > 6 ? u + records[k + 12] : 0;
    int w6 = TERMS > 6 ? shift + records[k + 13] : 0;
    int x7 = TERMS > 7 ? u + records[k + 14] : 0;
    int w7 = TERMS > 7 ? shift + records[k + 15] : 0;
    int x8 = TERMS > 8 ? u + records[k + 16] : 0;
    int w8 = TERMS > 8 ? shift + records[k + 17] : 0;
    DoubleVector fixed0 = VARYING ? null : fromArray(SPECIES, weights, w0);
    DoubleVector fixed1 = VARYING || TERMS <= 1 ? null : fromArray(SPECIES, weights, w1);
    DoubleVector fixed2 = VARYING || TERMS <= 2 ? null : fromArray(SPECIES, weights, w2);
    DoubleVector fixed3 = VARYING || TERMS <= 3 ? null : fromArray(SPECIES, weights, w3);
    DoubleVector fixed4 = VARYING || TERMS <= 4 ? null : fromArray(SPECIES, weights, w4);
    DoubleVector fixed5 = VARYING || TERMS <= 5 ? null : fromArray(SPECIES, weights, w5);
    DoubleVector fixed6 = VARYING || TERMS <= 6 ? null : fromArray(SPECIES, weights, w6);
    DoubleVector fixed7 = VARYING || TERMS <= 7 ? null : fromArray(SPECIES, weights, w7);
    DoubleVector fixed8 = VARYING || TERMS <= 8 ? null : fromArray(SPECIES, weights, w8);
    for (int i = 0; i < rows; i += SimdLoops.LANES) {
      DoubleVector sum = fromArray(SPECIES, memory, target + i);
      DoubleVector weight = VARYING ? fromArray(SPECIES, weights, w0 + i) : fixed0;
      sum = weight.fma(fromArray(SPECIES, memory, x0 + i), sum);
      if (TERMS > 1) {
        weight = VARYING ? fromArray(SPECIES, weights, w1 + i) : fixed1;
        sum = weight.fma(fromArray(SPECIES, memory, x1 + i), sum);
      }
      if (TERMS > 2) {
        weight = VARYING ? fromArray(SPECIES, weights, w2 + i) : fixed2;
        sum = weight.fma(fromArray(SPECIES, memory, x2 + i), sum);
      }
      if (TERMS > 3) {
        weight = VARYING ? fromArray(SPECIES, weights, w3 + i) : fixed3;
        sum = weight.fma(fromArray(SPECIES, memory, x3 + i), sum);
      }
      if (TERMS > 4) {
        weight = VARYING ? fromArray(SPECIES, weights, w4 + i) : fixed4;
        sum = weight.fma(fromArray(SPECIES, memory, x4 + i), sum);
      }
      if (TERMS > 5) {
        weight = VARYING ? fromArray(SPECIES, weights, w5 + i) : fixed5;
        sum = weight.fma(fromArray(SPECIES, memory, x5 + i), sum);
      }
      if (TERMS > 6) {
        weight = VARYING ? fromArray(SPECIES, weights, w6 + i) : fixed6;
        sum = weight.fma(fromArray(SPECIES, memory, x6 + i), sum);
      }
      if (TERMS > 7) {
        weight = VARYING ? fromArray(SPECIES, weights, w7 + i) : fixed7;
        sum = weight.fma(fromArray(SPECIES, memory, x7 + i), sum);
      }
      if (TERMS > 8) {
        weight = VARYING ? fromArray(SPECIES, weights, w8 + i) : fixed8;
        sum = weight.fma(fromArray(SPECIES, memory, x8 + i), sum);
      }
      sum.intoArray(memory, target + i);
    }
  }
}
