package org.qsvt4j.emulator.internal.subspace;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The step over a stencil; only the copies that {@link Stencils} makes of this class are run. Every
 * index is the loop's counter plus a fixed number, so the JIT drops the bounds checks. The terms
 * are written out because it would neither unroll a loop over them nor keep an array in registers.
 */
final class StencilLoop implements Stencils.Loop {
  private static final VectorSpecies<Double> SPECIES = SliceLoop.SPECIES;
  private static final int TERMS = Stencils.shapeOf(MethodHandles.lookup()).terms();
  private static final boolean VARYING = Stencils.shapeOf(MethodHandles.lookup()).varying();

  @Override
  public void step(
      SliceTable table,
      int record,
      int rows,
      double[] memory,
      int u,
      int v,
      int pitch,
      double cos,
      double sin) {
    if (rows == 0) {
      return;
    }
    int[] records = table.records;
    double[] weights = table.weights;
    int k = record + SliceTable.HEADER;
    int target = v + records[record + 1];
    int x0 = u + records[k];
    int w0 = records[k + 1];
    int x1 = TERMS > 1 ? u + records[k + 2] : 0;
    int w1 = TERMS > 1 ? records[k + 3] : 0;
    int x2 = TERMS > 2 ? u + records[k + 4] : 0;
    int w2 = TERMS > 2 ? records[k + 5] : 0;
    int x3 = TERMS > 3 ? u + records[k + 6] : 0;
    int w3 = TERMS > 3 ? records[k + 7] : 0;
    int x4 = TERMS > 4 ? u + records[k + 8] : 0;
    int w4 = TERMS > 4 ? records[k + 9] : 0;
    int x5 = TERMS > 5 ? u + records[k + 10] : 0;
    int w5 = TERMS > 5 ? records[k + 11] : 0;
    int x6 = TERMS > 6 ? u + records[k + 12] : 0;
    int w6 = TERMS > 6 ? records[k + 13] : 0;
    DoubleVector fixed0 = VARYING ? null : fromArray(SPECIES, weights, w0);
    DoubleVector fixed1 = VARYING || TERMS <= 1 ? null : fromArray(SPECIES, weights, w1);
    DoubleVector fixed2 = VARYING || TERMS <= 2 ? null : fromArray(SPECIES, weights, w2);
    DoubleVector fixed3 = VARYING || TERMS <= 3 ? null : fromArray(SPECIES, weights, w3);
    DoubleVector fixed4 = VARYING || TERMS <= 4 ? null : fromArray(SPECIES, weights, w4);
    DoubleVector fixed5 = VARYING || TERMS <= 5 ? null : fromArray(SPECIES, weights, w5);
    DoubleVector fixed6 = VARYING || TERMS <= 6 ? null : fromArray(SPECIES, weights, w6);
    DoubleVector cosine = DoubleVector.broadcast(SPECIES, cos);
    DoubleVector sine = DoubleVector.broadcast(SPECIES, sin);
    DoubleVector minusSine = DoubleVector.broadcast(SPECIES, -sin);
    for (int i = 0; i < rows; i += SliceLoop.LANES) {
      DoubleVector weight = VARYING ? fromArray(SPECIES, weights, w0 + i) : fixed0;
      DoubleVector even = weight.mul(fromArray(SPECIES, memory, x0 + i));
      DoubleVector odd = weight.mul(fromArray(SPECIES, memory, x0 + pitch + i));
      if (TERMS > 1) {
        weight = VARYING ? fromArray(SPECIES, weights, w1 + i) : fixed1;
        even = weight.fma(fromArray(SPECIES, memory, x1 + i), even);
        odd = weight.fma(fromArray(SPECIES, memory, x1 + pitch + i), odd);
      }
      if (TERMS > 2) {
        weight = VARYING ? fromArray(SPECIES, weights, w2 + i) : fixed2;
        even = weight.fma(fromArray(SPECIES, memory, x2 + i), even);
        odd = weight.fma(fromArray(SPECIES, memory, x2 + pitch + i), odd);
      }
      if (TERMS > 3) {
        weight = VARYING ? fromArray(SPECIES, weights, w3 + i) : fixed3;
        even = weight.fma(fromArray(SPECIES, memory, x3 + i), even);
        odd = weight.fma(fromArray(SPECIES, memory, x3 + pitch + i), odd);
      }
      if (TERMS > 4) {
        weight = VARYING ? fromArray(SPECIES, weights, w4 + i) : fixed4;
        even = weight.fma(fromArray(SPECIES, memory, x4 + i), even);
        odd = weight.fma(fromArray(SPECIES, memory, x4 + pitch + i), odd);
      }
      if (TERMS > 5) {
        weight = VARYING ? fromArray(SPECIES, weights, w5 + i) : fixed5;
        even = weight.fma(fromArray(SPECIES, memory, x5 + i), even);
        odd = weight.fma(fromArray(SPECIES, memory, x5 + pitch + i), odd);
      }
      if (TERMS > 6) {
        weight = VARYING ? fromArray(SPECIES, weights, w6 + i) : fixed6;
        even = weight.fma(fromArray(SPECIES, memory, x6 + i), even);
        odd = weight.fma(fromArray(SPECIES, memory, x6 + pitch + i), odd);
      }
      DoubleVector sumEven = even.sub(fromArray(SPECIES, memory, target + i));
      DoubleVector sumOdd = odd.sub(fromArray(SPECIES, memory, target + pitch + i));
      sumOdd.fma(minusSine, sumEven.fma(cosine, even)).intoArray(memory, target + i);
      sumEven.fma(sine, sumOdd.fma(cosine, odd)).intoArray(memory, target + pitch + i);
    }
  }
}
