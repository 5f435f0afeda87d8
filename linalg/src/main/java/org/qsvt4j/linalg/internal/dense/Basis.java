package org.qsvt4j.linalg.internal.dense;

import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/**
 * The left or the right singular vectors, kept as the product that made them: reflections, then
 * phases, then plane rotations. Applying it to a vector costs a few times n², where forming it
 * would cost several times n³.
 */
final class Basis {
  private final int length;

  /** The last may be null. */
  final Reflector[] reflectors;

  final Complex[] phases;
  final List<RotationChain> rotations = new ArrayList<>();

  Basis(int length, int vectors) {
    this.length = length;
    reflectors = new Reflector[vectors];
    phases = new Complex[vectors];
  }

  /** Returns the inner products of the vectors with x. */
  ComplexVector coordinates(ComplexVector x) {
    requireSize(x, length);
    Row row = Row.of(x);
    for (Reflector reflector : reflectors) {
      if (reflector != null) {
        reflector.apply(row);
      }
    }
    for (int k = 0; k < phases.length; k++) {
      row.set(k, row.get(k).times(phases[k].conjugate()));
    }
    rotations.forEach(chain -> chain.apply(row));
    return ComplexVector.generate(phases.length, row::get);
  }

  /** Returns the sum of the vectors with these weights. */
  ComplexVector combination(ComplexVector weights) {
    requireSize(weights, phases.length);
    Row row = Row.of(weights.resized(length));
    for (int k = rotations.size() - 1; k >= 0; k--) {
      rotations.get(k).undo(row);
    }
    for (int k = 0; k < phases.length; k++) {
      row.set(k, row.get(k).times(phases[k]));
    }
    for (int k = reflectors.length - 1; k >= 0; k--) {
      if (reflectors[k] != null) {
        reflectors[k].apply(row);
      }
    }
    return ComplexVector.generate(length, row::get);
  }

  private static void requireSize(ComplexVector x, int size) {
    if (x.size() != size) {
      throw new IllegalArgumentException(
          "expected a vector of " + size + " entries, but it has " + x.size());
    }
  }
}
