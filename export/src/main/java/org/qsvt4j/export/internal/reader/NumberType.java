package org.qsvt4j.export.internal.reader;

/** The declared type of a number: int, uint, float or angle. A float is always a double. */
record NumberType(String name, int bits) {
  static final NumberType INT = new NumberType("int", Long.SIZE);

  private static final double TURN = 2 * Math.PI;

  boolean isInteger() {
    return name.endsWith("int");
  }

  Expression cast(Expression operand) {
    return operand.map(operand.at(), value -> convert(value, operand.at()), isInteger());
  }

  double convert(double value, Position at) {
    if (name.equals("angle")) {
      // An angle of n bits is a multiple of 2π/2ⁿ below 2π.
      double steps = Math.scalb(1.0, bits);
      double turns = Math.rint(value / TURN * steps) / steps;
      return (turns - Math.floor(turns)) * TURN;
    }
    if (!isInteger()) {
      return value;
    }
    double whole = value - value % 1;
    double end = Math.scalb(1.0, name.equals("int") ? bits - 1 : bits);
    if (whole >= end || whole < (name.equals("int") ? -end : 0)) {
      throw at.fault(value + " does not fit in " + name + "[" + bits + "]");
    }
    return whole;
  }
}
