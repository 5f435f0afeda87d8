package org.qsvt4j.circuits;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.estimation.PhaseSequence;

/**
 * The circuit of any of the solver's algorithms: prepare a state, transform it, and perhaps amplify
 * the outcome in which every qubit above the solution's is zero. That outcome is a success, and its
 * amplitudes are proportional to x.
 *
 * @param preparation acts on the system register of the transform's oracle
 * @param transform the transform. Its control, if it has one, governs the whole circuit.
 * @param solutionQubits how many of the lowest qubits hold x: the oracle's system, or part of it
 * @param rounds the rounds of amplitude amplification, which scale the amplitudes by {@link #gain}
 */
public record SolverCircuit(
    Circuit preparation, SingularValueTransform transform, int solutionQubits, long rounds) {
  public SolverCircuit {
    int system = transform.oracle().systemQubits();
    if (preparation.qubits() != system) {
      throw new IllegalArgumentException(
          "the preparation has " + preparation.qubits() + " qubits, but the system has " + system);
    }
    if (solutionQubits < 1 || solutionQubits > system) {
      throw new IllegalArgumentException(
          "the solution must have 1 to " + system + " qubits, not " + solutionQubits);
    }
    if (rounds < 0) {
      throw new IllegalArgumentException("the rounds of amplification cannot be " + rounds);
    }
  }

  /** Returns the oracle that the circuit calls. */
  public BlockEncoding oracle() {
    return transform.oracle();
  }

  public PhaseSequence phases() {
    return transform.phases();
  }

  public SolverCircuit withRounds(long rounds) {
    return new SolverCircuit(preparation, transform, solutionQubits, rounds);
  }

  /** Returns this circuit, which does nothing unless one qubit above the signal holds a value. */
  public SolverCircuit when(Controls control) {
    return new SolverCircuit(
        preparation,
        new SingularValueTransform(oracle(), phases(), control),
        solutionQubits,
        rounds);
  }

  public int qubits() {
    return transform.qubits();
  }

  /**
   * Returns the oracle calls of one run, amplification included. It stops at {@link
   * Long#MAX_VALUE}, and {@link org.qsvt4j.circuits.lowering.Resources#oracleCalls} does not.
   */
  public long oracleCalls() {
    BigInteger runs = BigInteger.valueOf(rounds).shiftLeft(1).add(BigInteger.ONE);
    return runs.multiply(BigInteger.valueOf(phases().degree()))
        .min(BigInteger.valueOf(Long.MAX_VALUE))
        .longValue();
  }

  /** Returns the factor by which amplification scales the amplitudes of a plain run. */
  public double gain(double plainProbability) {
    double angle = Math.asin(Math.sqrt(Math.min(1, plainProbability)));
    return angle == 0 ? 2.0 * rounds + 1 : Math.sin((2.0 * rounds + 1) * angle) / Math.sin(angle);
  }

  /** Returns the gates, which start from |0…0⟩. */
  public Circuit circuit() {
    Controls control = transform.control();
    List<Op> ops = new ArrayList<>();
    ops.add(new Call(preparation, Register.range(0, preparation.qubits()), false, control));
    ops.addAll(transform.ops());
    Circuit plain = new Circuit("qsvt", qubits(), ops);
    if (rounds == 0) {
      return plain;
    }
    // Where the control fails, the run and its adjoint in a round cancel by themselves.
    Circuit free = control.count() == 0 ? plain : when(Controls.NONE).withRounds(0).circuit();
    Circuit round =
        Circuit.of(
            "amplify",
            qubits(),
            negateZeros(solutionQubits),
            Call.adjointOf(free),
            negateZeros(0),
            Call.of(free),
            new GlobalPhase(Math.PI, control));
    return Circuit.of("amplified_qsvt", qubits(), Call.of(plain), new Repeat(rounds, round));
  }

  private GlobalPhase negateZeros(int fromQubit) {
    Register own = Register.range(fromQubit, oracle().qubits() + 1);
    return new GlobalPhase(Math.PI, Controls.equalTo(own, 0).and(transform.control()));
  }
}
