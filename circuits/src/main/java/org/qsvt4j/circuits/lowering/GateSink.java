package org.qsvt4j.circuits.lowering;

/** Receives native gates in the order in which they run. */
@FunctionalInterface
interface GateSink {
  int NO_CONTROL = -1;

  void accept(Native kind, int target, int control, double angle);
}
