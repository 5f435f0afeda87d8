package org.qsvt4j.circuits.lowering.internal.gates;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Register;

/**
 * A condition on one qubit, packed in an {@code int}: the qubit, then a bit that is set for "is 0".
 */
public final class Literal {
  private Literal() {}

  public static int of(int qubit, boolean value) {
    return qubit << 1 | (value ? 0 : 1);
  }

  public static int[] all(Controls controls) {
    Register qubits = Register.ofMask(controls.mask());
    return IntStream.range(0, qubits.size())
        .map(qubits::get)
        .map(qubit -> of(qubit, (controls.ones() >>> qubit & 1) != 0))
        .toArray();
  }

  public static int qubit(int literal) {
    return literal >> 1;
  }

  public static boolean value(int literal) {
    return (literal & 1) == 0;
  }

  public static int not(int literal) {
    return literal ^ 1;
  }

  public static int[] and(int[] literals, int last) {
    int[] longer = Arrays.copyOf(literals, literals.length + 1);
    longer[literals.length] = last;
    return longer;
  }
}
