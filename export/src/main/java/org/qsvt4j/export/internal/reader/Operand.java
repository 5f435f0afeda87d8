package org.qsvt4j.export.internal.reader;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Function;

/**
 * The qubits or bits that one operand names.
 *
 * @param single whether it is one of them, which a broadcast repeats, and not a register
 */
record Operand(Position at, boolean single, Function<double[], IntArrayList> indices) {
  /** Throws if an index lies outside its register. */
  IntArrayList resolve(double[] variables) {
    return indices.apply(variables);
  }
}
