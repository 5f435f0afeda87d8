package org.qsvt4j.solver;

import org.qsvt4j.emulator.Emulation;
import org.qsvt4j.linalg.ComplexVector;

/** What an emulated circuit gave, and how it compares with classical inversion. */
public final class Solution {
  private final Plan plan;
  private final Emulation emulation;
  private final ComplexVector x;
  private final Timings timings;

  Solution(Plan plan, Emulation emulation, ComplexVector x, Timings timings) {
    this.plan = plan;
    this.emulation = emulation;
    this.x = x;
    this.timings = timings;
  }

  /** Returns x itself, with its sign, phase and norm. */
  public ComplexVector x() {
    return x;
  }

  public Plan plan() {
    return plan;
  }

  public Emulation emulation() {
    return emulation;
  }

  public Timings timings() {
    return timings;
  }

  public double successProbability() {
    return emulation.probability();
  }

  /** Returns ‖x − x*‖₂/‖x*‖₂, where x* is the classical solution. */
  public double relativeError() {
    return x.relativeDistance(plan.classicalSolution());
  }

  /** Returns ‖Ax − b‖₂/‖b‖₂. */
  public double residual() {
    return plan.problem().matrix().times(x).relativeDistance(plan.problem().rightHandSide());
  }

  /** Returns whether the relative error is within the bound that was asked for. */
  public boolean passed() {
    return relativeError() <= plan.error();
  }
}
