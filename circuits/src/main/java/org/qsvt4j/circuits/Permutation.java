package org.qsvt4j.circuits;

/** Replaces a register's value by its image in a table. */
public record Permutation(Register register, PermutationTable table, Controls controls)
    implements Leaf {
  public Permutation {
    controls.requireApartFrom(register.mask());
    if (table.movedCount() > 0 && table.moved(table.movedCount() - 1) >>> register.size() != 0) {
      throw new IllegalArgumentException(
          "the permutation moves values beyond a register of " + register.size() + " qubits");
    }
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
  public Permutation adjoint() {
    return new Permutation(register, table.inverse(), controls);
  }

  @Override
  public Permutation placed(Register wires, Controls extra) {
    return new Permutation(register.placed(wires), table, controls.placed(wires, extra));
  }
}
