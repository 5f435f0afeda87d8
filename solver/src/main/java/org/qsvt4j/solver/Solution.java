package org.qsvt4j.solver;

import java.util.List;
import org.qsvt4j.emulator.Emulation;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.internal.design.PlanRunner;

/** What an emulated circuit gave, and how it compares with classical inversion. */
public final class Solution {
  private final Plan plan;
  private final Emulation emulation;
  private final ComplexVector x;
  private final List<String> warnings;
  private final double residualBound;
  private final Timings timings;

  Solution(Plan plan, PlanRunner.Run run, double residualBound, Timings timings) {
    this.plan = plan;
    emulation = run.emulation();
    x = run.x();
    warnings = run.warnings();
    this.residualBound = residualBound;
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

  /** Returns ‖x − x*‖₂/‖x*‖₂, where x* is the classical solution; NaN if the plan has none. */
  public double relativeError() {
    return plan.hasClassicalSide() ? x.relativeDistance(plan.classicalSolution()) : Double.NaN;
  }

  /** Returns ‖Ax − b‖₂/‖b‖₂. */
  public double residual() {
    return plan.problem().matrix().times(x).relativeDistance(plan.problem().rightHandSide());
  }

  /**
   * Returns whether the relative error is within the bound that was asked for. Without a classical
   * side it returns whether the residual is as small as that bound implies, which is a weaker
   * check.
   */
  public boolean passed() {
    if (plan.hasClassicalSide()) {
      return relativeError() <= plan.error();
    }
    SparseMatrix a = plan.problem().matrix();
    if (a.rows() <= a.columns()) {
      return residual() <= residualBound;
    }
    // A least-squares solution leaves a residual, but none in the normal equations.
    SparseMatrix adjoint = a.times(1 / a.normInfinity()).adjoint();
    return adjoint.times(a.times(x)).relativeDistance(adjoint.times(plan.problem().rightHandSide()))
        <= residualBound;
  }

  /** Returns what the run showed, beyond the {@linkplain Plan#warnings plan's warnings}. */
  public List<String> warnings() {
    return warnings;
  }
}
