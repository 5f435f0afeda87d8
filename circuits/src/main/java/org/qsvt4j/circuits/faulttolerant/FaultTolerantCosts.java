package org.qsvt4j.circuits.faulttolerant;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.qsvt4j.circuits.faulttolerant.internal.CliffordProgram;
import org.qsvt4j.circuits.faulttolerant.internal.Ledger;

/**
 * What one run of a fault-tolerant circuit costs. The counts are exactly those of its file, and
 * come from multiplying through the circuit's tree, so any degree takes the same time.
 */
public final class FaultTolerantCosts {
  /** Sums of angles in double precision are good to about this many bits of a turn. */
  private static final int DOUBLE_BITS = 50;

  private final CliffordProgram program;
  private final Ledger ledger;
  private final ErrorBudget budget;

  FaultTolerantCosts(CliffordProgram program, ErrorBudget budget) {
    this.program = program;
    this.budget = budget;
    ledger = program.ledger();
  }

  /** Returns the logical qubits, with the phase-gradient state and the workspace. */
  public int qubits() {
    return program.qubits();
  }

  /** Returns the Toffolis. Those that a measurement replaces are not among them. */
  public BigInteger toffolis() {
    return ledger.total(Ledger.Entry.TOFFOLIS);
  }

  /** Returns the rotations that are left to synthesis. */
  public BigInteger rotations() {
    return ledger.total(Ledger.Entry.ROTATIONS);
  }

  /** Returns the T gates that each of the {@link #rotations} takes. */
  public int tPerRotation() {
    return budget.rotationPrice(rotations().doubleValue());
  }

  /** Returns the T gates: those written out, and those of the synthesised rotations. */
  public BigInteger tCount() {
    return tCount(ledger.total(Ledger.Entry.T_GATES), rotations());
  }

  private BigInteger tCount(BigInteger written, BigInteger rotations) {
    return written.add(rotations.multiply(BigInteger.valueOf(tPerRotation())));
  }

  /** Returns the {@link #tCount}, and 4 for each Toffoli. */
  public BigInteger tEquivalent() {
    return tCount().add(toffolis().shiftLeft(2));
  }

  /** Returns the part of the {@link #tEquivalent} that is spent on one thing. */
  public BigInteger tEquivalent(CostPart part) {
    return tCount(ledger.get(part, Ledger.Entry.T_GATES), ledger.get(part, Ledger.Entry.ROTATIONS))
        .add(ledger.get(part, Ledger.Entry.TOFFOLIS).shiftLeft(2));
  }

  /** Returns the gates of the file, with a synthesised rotation as one. */
  public BigInteger gates() {
    return ledger.total(Ledger.Entry.GATES);
  }

  public BigInteger oracleCalls() {
    return ledger.total(Ledger.Entry.ORACLE_CALLS);
  }

  public ErrorBudget budget() {
    return budget;
  }

  /**
   * Returns the width of a rounded angle. If none is rounded, it is what a single one would need.
   */
  public int precisionBits() {
    return program.bits() > 0 ? program.bits() : budget.precisionBits(1);
  }

  /** Returns the bound on the error of x from rounded angles, which is 0 if there are none. */
  public double roundingError() {
    return budget.roundingError(program.roundings(), precisionBits());
  }

  /** Returns what the user should know before trusting the circuit. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (roundingError() > budget.rounding()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "angles of %d bits may move x by %.2g, and the budget allows %.2g; that needs withPrecisionBits(%d)",
              precisionBits(),
              roundingError(),
              budget.rounding(),
              budget.precisionBits(program.roundings())));
    }
    if (budget.precisionBits(1) > DOUBLE_BITS) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the oracle's angles need %d bits, and are computed to about %d; the costs hold, but these gates may miss the error",
              budget.precisionBits(1),
              DOUBLE_BITS));
    }
    return warnings;
  }

  @Override
  public String toString() {
    return qubits() + " qubits, " + toffolis() + " Toffolis, " + tCount() + " T gates";
  }
}
