package org.qsvt4j.circuits;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** An immutable list of distinct qubits that spell a number, least significant first. */
public final class Register {
  private final int[] qubits;
  private final long mask;

  /** The first qubit if all follow it in order, so that a shift reads them; otherwise −1. */
  private final int shift;

  private Register(int[] qubits) {
    this.qubits = qubits;
    long seen = 0;
    boolean inOrder = qubits.length > 0;
    for (int k = 0; k < qubits.length; k++) {
      if ((seen & bit(qubits[k])) != 0) {
        throw new IllegalArgumentException("qubit " + qubits[k] + " is named twice");
      }
      seen |= bit(qubits[k]);
      inOrder &= qubits[k] == qubits[0] + k;
    }
    mask = seen;
    shift = inOrder ? qubits[0] : -1;
  }

  public static Register of(int... qubits) {
    return new Register(qubits.clone());
  }

  /** Returns the qubits from {@code from} up to, but without, {@code to}. */
  public static Register range(int from, int to) {
    return new Register(IntStream.range(from, to).toArray());
  }

  /** Returns the qubits of a mask, in ascending order. */
  public static Register ofMask(long mask) {
    return new Register(IntStream.range(0, Long.SIZE).filter(q -> (mask >>> q & 1) != 0).toArray());
  }

  static long bit(int qubit) {
    if (qubit < 0 || qubit >= Circuit.MAX_QUBITS) {
      throw new IllegalArgumentException(
          "qubit " + qubit + " lies outside 0 to " + (Circuit.MAX_QUBITS - 1));
    }
    return 1L << qubit;
  }

  public int size() {
    return qubits.length;
  }

  public int get(int index) {
    return qubits[index];
  }

  public long mask() {
    return mask;
  }

  /** Returns this register, followed by more significant qubits. */
  public Register then(Register higher) {
    return new Register(
        IntStream.concat(Arrays.stream(qubits), Arrays.stream(higher.qubits)).toArray());
  }

  /** Returns the part from index {@code from} up to, but without, index {@code to}. */
  public Register slice(int from, int to) {
    Objects.checkFromToIndex(from, to, qubits.length);
    return new Register(Arrays.copyOfRange(qubits, from, to));
  }

  /** Returns the number that this register holds in a basis state. */
  public long extract(long basisState) {
    if (shift >= 0) {
      return (basisState & mask) >>> shift;
    }
    long value = 0;
    for (int k = 0; k < qubits.length; k++) {
      value |= (basisState >>> qubits[k] & 1) << k;
    }
    return value;
  }

  /** Returns the basis state in which this register holds a value's low bits, and all else is 0. */
  public long deposit(long value) {
    if (shift >= 0) {
      return (value << shift) & mask;
    }
    long state = 0;
    for (int k = 0; k < qubits.length; k++) {
      state |= (value >>> k & 1) << qubits[k];
    }
    return state;
  }

  Register placed(Register wires) {
    return new Register(Arrays.stream(qubits).map(wires::get).toArray());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Register that && Arrays.equals(qubits, that.qubits);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(qubits);
  }

  @Override
  public String toString() {
    return Arrays.toString(qubits);
  }
}
