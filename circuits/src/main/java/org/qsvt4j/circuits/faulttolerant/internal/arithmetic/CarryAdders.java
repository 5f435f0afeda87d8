package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import java.util.function.IntConsumer;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Primitive;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Wiring;

/**
 * Ripple-carry adders with one Toffoli for each carry, which is undone by measurement (Gidney,
 * arXiv:1709.06648).
 */
final class CarryAdders {
  private CarryAdders() {}

  /**
   * Adds a constant where a signal holds, in n − 1 Toffolis on n qubits, or n − 2 without a signal.
   * A carry c implies the signal f, so the next one is c·x at a 0 of the constant, and c ⊕ (c ⊕
   * f)·x at a 1.
   */
  static void addConstant(Wiring wiring, int signal, Register register, long constant) {
    int first = Long.numberOfTrailingZeros(constant);
    int n = register.size();
    if (first >= n) {
      return;
    }
    int[] carry = new int[n + 1];
    for (int bit = first; bit + 1 < n; bit++) {
      int x = register.get(bit);
      if (bit == first) {
        carry[bit + 1] = signal == Wiring.ALWAYS ? x : wiring.and(signal, x);
      } else {
        carry[bit + 1] = wiring.take();
        nextCarry(
            wiring, Primitive.CCX, signal, constant >>> bit & 1, carry[bit], x, carry[bit + 1]);
      }
    }
    for (int bit = n - 1; bit > first; bit--) {
      int x = register.get(bit);
      if (bit + 1 < n) {
        nextCarry(
            wiring, Primitive.UNAND, signal, constant >>> bit & 1, carry[bit], x, carry[bit + 1]);
        wiring.release(carry[bit + 1]);
      }
      wiring.flip(carry[bit], x);
      if ((constant >>> bit & 1) != 0) {
        wiring.flip(signal, x);
      }
    }
    if (first + 1 < n && signal != Wiring.ALWAYS) {
      wiring.unand(signal, register.get(first), carry[first + 1]);
    }
    wiring.flip(signal, register.get(first));
  }

  private static void nextCarry(
      Wiring wiring, Primitive kind, int signal, long digit, int carry, int x, int next) {
    if (digit == 0) {
      wiring.flip(kind, carry, x, next);
      return;
    }
    if (kind == Primitive.UNAND) {
      wiring.flip(carry, next);
    }
    wiring.flip(signal, carry);
    wiring.flip(kind, carry, x, next);
    wiring.flip(signal, carry);
    if (kind == Primitive.CCX) {
      wiring.flip(carry, next);
    }
  }

  /**
   * Adds the low wires of {@code addend} to {@code sum}, in one Toffoli for each wire of the sum.
   *
   * @param withCarryOut acts on the wire of the last carry, while it exists
   */
  static void add(Wiring wiring, int[] addend, int[] sum, IntConsumer withCarryOut) {
    int n = sum.length;
    int[] carry = new int[n + 1];
    for (int bit = 0; bit < n; bit++) {
      if (bit > 0) {
        wiring.flip(carry[bit], addend[bit]);
        wiring.flip(carry[bit], sum[bit]);
      }
      carry[bit + 1] = wiring.and(addend[bit], sum[bit]);
      if (bit > 0) {
        wiring.flip(carry[bit], carry[bit + 1]);
      }
    }
    withCarryOut.accept(carry[n]);
    for (int bit = n - 1; bit >= 0; bit--) {
      if (bit > 0) {
        wiring.flip(carry[bit], carry[bit + 1]);
      }
      wiring.unand(addend[bit], sum[bit], carry[bit + 1]);
      if (bit > 0) {
        wiring.flip(carry[bit], addend[bit]);
      }
      wiring.flip(addend[bit], sum[bit]);
    }
  }
}
