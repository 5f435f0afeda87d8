package org.qsvt4j.circuits;

/** Adds a constant to a register of n qubits, modulo 2ⁿ. */
public record AddConstant(Register register, long constant, Controls controls) implements Leaf {
  public AddConstant {
    controls.requireApartFrom(register.mask());
    constant &= (1L << register.size()) - 1;
  }

  @Override
  public long qubitMask() {
    return controls.mask() | register.mask();
  }

  @Override
  public long flipMask() {
    return register.mask();
  }

  @Override
  public AddConstant adjoint() {
    return new AddConstant(register, -constant, controls);
  }

  @Override
  public AddConstant placed(Register wires, Controls extra) {
    return new AddConstant(register.placed(wires), constant, controls.placed(wires, extra));
  }
}
