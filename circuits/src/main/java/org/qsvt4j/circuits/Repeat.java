package org.qsvt4j.circuits;

/** Runs a sub-circuit on the lowest qubits a number of times. */
public record Repeat(long times, Circuit body) implements Op {
  public Repeat {
    if (times < 0) {
      throw new IllegalArgumentException(body.name() + " cannot be repeated " + times + " times");
    }
  }

  @Override
  public long qubitMask() {
    return (1L << body.qubits()) - 1;
  }
}
