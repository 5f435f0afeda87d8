package org.qsvt4j.emulator.internal.subspace;

import java.util.stream.IntStream;
import org.qsvt4j.linalg.ComplexVector;

/**
 * Where vectors lie in one array. They follow each other, the two {@link Side}s first. A vector is
 * a plane of real parts and perhaps one of imaginary parts, with zeros on both sides so that a load
 * may overhang. Rows are handled in <em>units</em> of consecutive places.
 */
final class VectorLayout {
  /** The number of the vector that holds the source. */
  static final int SOURCE = 2;

  /** No unit is longer. This also keeps the planes out of each other's cache sets. */
  private static final int PADDING = 128;

  private static final int MARGIN = 64;

  final int parts;
  final int unitRows;

  /** The distance from a real part to its imaginary part. */
  final int pitch;

  private final int[] place;

  VectorLayout(int[] place, int parts, int unitRows) {
    this.place = place;
    this.parts = parts;
    this.unitRows = unitRows;
    pitch = pitch(place.length);
  }

  static VectorLayout inOrder(ReachedBlock block, int unitRows) {
    return new VectorLayout(IntStream.range(0, block.rows()).toArray(), block.parts, unitRows);
  }

  static int pitch(int rows) {
    return (rows + PADDING - 1) / PADDING * PADDING + PADDING + MARGIN;
  }

  int units() {
    return (place.length + unitRows - 1) / unitRows;
  }

  int place(int row) {
    return place[row];
  }

  int unitOf(int row) {
    return place[row] / unitRows;
  }

  /** Returns where a vector's first place lies, which also is the room that those before take. */
  int start(int vector) {
    return Math.toIntExact(MARGIN + (long) vector * parts * pitch);
  }

  int start(Side side) {
    return start(side.index);
  }

  void write(ComplexVector values, double[] memory, int start) {
    for (int row = 0; row < place.length; row++) {
      memory[start + place[row]] = values.re(row);
      if (parts == 2) {
        memory[start + pitch + place[row]] = values.im(row);
      }
    }
  }

  ComplexVector read(double[] memory, int start) {
    double[][] values = new double[2][place.length];
    for (int part = 0; part < parts; part++) {
      for (int row = 0; row < place.length; row++) {
        // Adding 0 clears the sign of a zero, which a load that overhangs into another tile may
        // set.
        values[part][row] = memory[start + part * pitch + place[row]] + 0.0;
      }
    }
    return ComplexVector.of(values[0], values[1]);
  }
}
