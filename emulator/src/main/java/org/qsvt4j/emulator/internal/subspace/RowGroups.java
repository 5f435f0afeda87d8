package org.qsvt4j.emulator.internal.subspace;

import java.util.Arrays;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * One side's matrix in the sliced ELLPACK form: a group of rows is padded to one length, and its
 * entries take turns. The loops then keep eight sums going at once, and branch once for eight
 * entries. They read the operands one by one, which in Java 17 is faster than a SIMD gather, and
 * avoid Math.fma, since they also serve the processors that lack it.
 */
final class RowGroups {
  private static final int SUMS = 8;

  private final int size;
  private final int target;
  private final int pitch;

  /** Where each group's entries start. */
  private final int[] starts;

  /** Where each entry's operand lies, in a memory that starts at 0. */
  private final int[] operands;

  /** The entries, each imaginary part after its real one. */
  private final double[] weights;

  RowGroups(ReachedBlock block, Side side, int[] order, VectorLayout layout) {
    size = SUMS / block.parts;
    target = layout.start(side);
    pitch = layout.pitch;
    starts = new int[(order.length + size - 1) / size + 1];
    for (int place = 0; place < order.length; place++) {
      int group = place / size;
      int end = Math.addExact(starts[group], size * block.length(side, order[place]));
      starts[group + 1] = Math.max(starts[group + 1], end);
    }
    operands = new int[starts[starts.length - 1]];
    weights = new double[Math.multiplyExact(block.parts, operands.length)];
    int source = layout.start(side.other());
    // Padding reads the zero before the vector.
    Arrays.fill(operands, source - VectorLoops.STEP - 1);
    SparseMatrix matrix = block.matrix(side);
    for (int place = 0; place < order.length; place++) {
      int at = starts[place / size] + place % size;
      for (int k = matrix.rowStart(order[place]); k < matrix.rowStart(order[place] + 1); k++) {
        Complex value = matrix.valueAt(k);
        operands[at] = source + layout.place(matrix.columnAt(k));
        weights[block.parts * at] = side.factor * value.re();
        if (block.parts == 2) {
          weights[2 * at + 1] = side.factor * value.im();
        }
        at += size;
      }
    }
  }

  long bytes() {
    return (long) Integer.BYTES * operands.length + (long) Double.BYTES * weights.length;
  }

  /** Adds the product for the places from one up to another. */
  void addTo(double[] memory, int from, int to) {
    int end = Math.min(starts.length - 1, to / size);
    if (size == SUMS) {
      addReal(memory, from / size, end);
    } else {
      addComplex(memory, from / size, end);
    }
  }

  private void addReal(double[] memory, int firstGroup, int endGroup) {
    int k = starts[firstGroup];
    for (int group = firstGroup; group < endGroup; group++) {
      int row = target + SUMS * group;
      double sum7 = memory[row + 7];
      double sum0 = memory[row];
      double sum1 = memory[row + 1];
      double sum2 = memory[row + 2];
      double sum3 = memory[row + 3];
      double sum4 = memory[row + 4];
      double sum5 = memory[row + 5];
      double sum6 = memory[row + 6];
      // With != the JIT sees no counted loop, whose unrolling would cost more than a few turns do.
      // With the last index first, its bounds check and that of the first cover the others.
      for (int end = starts[group + 1]; k != end; k += SUMS) {
        sum7 += weights[k + 7] * memory[operands[k + 7]];
        sum0 += weights[k] * memory[operands[k]];
        sum1 += weights[k + 1] * memory[operands[k + 1]];
        sum2 += weights[k + 2] * memory[operands[k + 2]];
        sum3 += weights[k + 3] * memory[operands[k + 3]];
        sum4 += weights[k + 4] * memory[operands[k + 4]];
        sum5 += weights[k + 5] * memory[operands[k + 5]];
        sum6 += weights[k + 6] * memory[operands[k + 6]];
      }
      memory[row] = sum0;
      memory[row + 1] = sum1;
      memory[row + 2] = sum2;
      memory[row + 3] = sum3;
      memory[row + 4] = sum4;
      memory[row + 5] = sum5;
      memory[row + 6] = sum6;
      memory[row + 7] = sum7;
    }
  }

  private void addComplex(double[] memory, int firstGroup, int endGroup) {
    int k = starts[firstGroup];
    for (int group = firstGroup; group < endGroup; group++) {
      int row = target + SUMS / 2 * group;
      double re3 = memory[row + 3];
      double re0 = memory[row];
      double re1 = memory[row + 1];
      double re2 = memory[row + 2];
      double im3 = memory[row + pitch + 3];
      double im0 = memory[row + pitch];
      double im1 = memory[row + pitch + 1];
      double im2 = memory[row + pitch + 2];
      for (int end = starts[group + 1]; k != end; k += SUMS / 2) {
        int w = 2 * k;
        double x = memory[operands[k + 3]];
        double y = memory[operands[k + 3] + pitch];
        im3 += weights[w + 7] * x + weights[w + 6] * y;
        re3 += weights[w + 6] * x - weights[w + 7] * y;
        x = memory[operands[k]];
        y = memory[operands[k] + pitch];
        re0 += weights[w] * x - weights[w + 1] * y;
        im0 += weights[w + 1] * x + weights[w] * y;
        x = memory[operands[k + 1]];
        y = memory[operands[k + 1] + pitch];
        re1 += weights[w + 2] * x - weights[w + 3] * y;
        im1 += weights[w + 3] * x + weights[w + 2] * y;
        x = memory[operands[k + 2]];
        y = memory[operands[k + 2] + pitch];
        re2 += weights[w + 4] * x - weights[w + 5] * y;
        im2 += weights[w + 5] * x + weights[w + 4] * y;
      }
      memory[row] = re0;
      memory[row + 1] = re1;
      memory[row + 2] = re2;
      memory[row + 3] = re3;
      memory[row + pitch] = im0;
      memory[row + pitch + 1] = im1;
      memory[row + pitch + 2] = im2;
      memory[row + pitch + 3] = im3;
    }
  }
}
