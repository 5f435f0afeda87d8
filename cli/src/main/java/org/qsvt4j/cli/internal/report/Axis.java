package org.qsvt4j.cli.internal.report;

/** An axis of a chart. In its label, {@code _{…}} is a subscript and {@code ^{…}} a superscript. */
record Axis(String label, Scale scale) {
  enum Scale {
    LINEAR,
    WHOLE,
    LOG
  }

  static Axis linear(String label) {
    return new Axis(label, Scale.LINEAR);
  }

  static Axis whole(String label) {
    return new Axis(label, Scale.WHOLE);
  }

  static Axis log(String label) {
    return new Axis(label, Scale.LOG);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (scale != Scale.LOG || value > 0);
  }
}
