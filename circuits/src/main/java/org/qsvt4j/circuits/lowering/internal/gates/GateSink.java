package org.qsvt4j.circuits.lowering.internal.gates;

/** Receives native gates in the order in which they run. */
@FunctionalInterface
public interface GateSink {
  int NO_CONTROL = -1;

  void accept(NativeGate kind, int target, int control, double angle);
}
