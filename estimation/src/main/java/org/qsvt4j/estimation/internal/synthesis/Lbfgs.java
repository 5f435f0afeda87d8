package org.qsvt4j.estimation.internal.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Limited-memory BFGS for a least-squares loss whose Hessian starts near the identity. It runs
 * until rounding stops the loss from falling.
 */
final class Lbfgs {
  private static final int MEMORY = 40;
  private static final int MAX_ITERATIONS = 2000;
  private static final int MAX_HALVINGS = 12;

  /** Below this loss, a step that fails to halve it has met rounding. */
  private static final double NOISY_LOSS = 1e-28;

  private Lbfgs() {}

  /** A place, with the loss and its gradient there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Point(double[] x, double loss, double[] gradient) {}

  private record Secant(RealVector step, RealVector change, double curvature) {}

  static Point minimize(Function<double[], Point> loss, double[] start) {
    Point here = loss.apply(start);
    List<Secant> history = new ArrayList<>();
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      RealVector step = direction(history, here.gradient());
      Point next = loss.apply(step.add(vector(here.x())).toArray());
      if (here.loss() < NOISY_LOSS && !(next.loss() < here.loss() / 2)) {
        return next.loss() < here.loss() ? next : here;
      }
      for (int halvings = 0; !(next.loss() < here.loss()); halvings++) {
        if (halvings == MAX_HALVINGS) {
          return here;
        }
        next = loss.apply(step.mapDivideToSelf(2).add(vector(here.x())).toArray());
      }
      RealVector change = vector(next.gradient()).subtract(vector(here.gradient()));
      double curvature = step.dotProduct(change);
      if (curvature > 0) {
        history.add(new Secant(step, change, curvature));
      }
      if (history.size() > MEMORY) {
        history.remove(0);
      }
      here = next;
    }
    return here;
  }

  /** The two-loop recursion. */
  private static RealVector direction(List<Secant> history, double[] gradient) {
    RealVector direction = vector(gradient).mapMultiply(-1);
    double[] weights = new double[history.size()];
    for (int i = weights.length - 1; i >= 0; i--) {
      Secant secant = history.get(i);
      weights[i] = secant.step().dotProduct(direction) / secant.curvature();
      direction.combineToSelf(1, -weights[i], secant.change());
    }
    for (int i = 0; i < weights.length; i++) {
      Secant secant = history.get(i);
      double back = secant.change().dotProduct(direction) / secant.curvature();
      direction.combineToSelf(1, weights[i] - back, secant.step());
    }
    return direction;
  }

  private static RealVector vector(double[] entries) {
    return new ArrayRealVector(entries, false);
  }
}
