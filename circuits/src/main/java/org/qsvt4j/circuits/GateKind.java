package org.qsvt4j.circuits;

import java.util.Locale;

/** The one-qubit gates, with the names and matrices of OpenQASM's {@code stdgates.inc}. */
public enum GateKind {
  X,
  Y,
  Z,
  H,
  S,
  SDG,
  T,
  TDG,
  /** e^(−itX/2). */
  RX,
  /** e^(−itY/2). */
  RY,
  /** e^(−itZ/2). */
  RZ,
  /** diag(1, e^(it)). */
  P;

  private static final double ROOT_HALF = Math.sqrt(0.5);

  public boolean hasAngle() {
    return this == RX || this == RY || this == RZ || this == P;
  }

  public boolean isDiagonal() {
    return this != X && this != Y && this != H && this != RX && this != RY;
  }

  /** Returns the kind that undoes this one, when the angle is negated too. */
  public GateKind inverse() {
    return switch (this) {
      case S -> SDG;
      case SDG -> S;
      case T -> TDG;
      case TDG -> T;
      default -> this;
    };
  }

  /** Returns m₀₀, m₀₁, m₁₀ and m₁₁, each as its real part and then its imaginary part. */
  public double[] matrix(double angle) {
    double cos = Math.cos(this == P ? angle : angle / 2);
    double sin = Math.sin(this == P ? angle : angle / 2);
    return switch (this) {
      case X -> new double[] {0, 0, 1, 0, 1, 0, 0, 0};
      case Y -> new double[] {0, 0, 0, -1, 0, 1, 0, 0};
      case Z -> phase(-1, 0);
      case H -> new double[] {ROOT_HALF, 0, ROOT_HALF, 0, ROOT_HALF, 0, -ROOT_HALF, 0};
      case S -> phase(0, 1);
      case SDG -> phase(0, -1);
      case T -> phase(ROOT_HALF, ROOT_HALF);
      case TDG -> phase(ROOT_HALF, -ROOT_HALF);
      case RX -> new double[] {cos, 0, 0, -sin, 0, -sin, cos, 0};
      case RY -> new double[] {cos, 0, -sin, 0, sin, 0, cos, 0};
      case RZ -> new double[] {cos, -sin, 0, 0, 0, 0, cos, sin};
      case P -> phase(cos, sin);
    };
  }

  private static double[] phase(double re, double im) {
    return new double[] {1, 0, 0, 0, 0, 0, re, im};
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
