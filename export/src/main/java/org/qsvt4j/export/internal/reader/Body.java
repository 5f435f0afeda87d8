package org.qsvt4j.export.internal.reader;

import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Repeat;

/**
 * A finished sub-circuit.
 *
 * @param gates how many gates and calls run when it is unrolled
 * @param depth how deep its calls nest
 */
record Body(Circuit circuit, double gates, int depth) {
  Body repeated(long times) {
    return new Body(
        Circuit.of(
            circuit.name() + "_times_" + times, circuit.qubits(), new Repeat(times, circuit)),
        times * (gates + 1),
        depth + 1);
  }
}
