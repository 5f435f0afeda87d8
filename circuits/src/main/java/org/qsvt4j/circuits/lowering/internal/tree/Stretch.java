package org.qsvt4j.circuits.lowering.internal.tree;

import java.util.List;
import org.qsvt4j.circuits.lowering.internal.gates.GateList;
import org.qsvt4j.circuits.lowering.internal.gates.GateSink;
import org.qsvt4j.circuits.lowering.internal.gates.NativeGate;

/** A node of a lowered circuit. Blocks are shared and repeated, never unrolled. */
public interface Stretch {
  void forEach(boolean adjoint, GateSink sink);

  GateTally tally();

  /** Returns the φ for which e^(iφ) times the gates is what was asked for. */
  double phase();

  /** Returns gates as a block, with each CZ turned into a CNOT. */
  static Stretch of(GateList gates) {
    boolean[] hasCz = {false};
    gates
        .finish()
        .forEach(false, (kind, target, control, angle) -> hasCz[0] |= kind == NativeGate.CZ);
    if (!hasCz[0]) {
      return new Straight(gates);
    }
    GateList plain = new GateList();
    gates.forEach(false, withoutCz(plain));
    plain.addPhase(gates.phase());
    plain.countToffolis(gates.toffolis());
    return new Straight(plain.finish());
  }

  static GateSink withoutCz(GateList out) {
    return (kind, target, control, angle) -> {
      if (kind == NativeGate.CZ) {
        out.rotate(NativeGate.RY, target, Math.PI / 2);
        out.accept(NativeGate.CX, target, control, 0);
        out.rotate(NativeGate.RY, target, -Math.PI / 2);
      } else {
        out.accept(kind, target, control, angle);
      }
    };
  }

  /** Gates one after another. */
  record Straight(GateList gates) implements Stretch {
    @Override
    public void forEach(boolean adjoint, GateSink sink) {
      gates.forEach(adjoint, sink);
    }

    @Override
    public GateTally tally() {
      TallyBuilder tally = new TallyBuilder(gates.width());
      gates.forEach(false, tally);
      tally.add(GateTally.Count.TOFFOLIS, gates.toffolis());
      return tally.build();
    }

    @Override
    public double phase() {
      return gates.phase();
    }
  }

  /** Blocks one after another. It keeps its tally, because it may be shared. */
  record Series(List<Stretch> parts, GateTally tally, double phase) implements Stretch {
    public static Series of(List<Stretch> parts) {
      return new Series(
          parts,
          parts.stream().map(Stretch::tally).reduce(GateTally.EMPTY, GateTally::then),
          Math.IEEEremainder(parts.stream().mapToDouble(Stretch::phase).sum(), 2 * Math.PI));
    }

    @Override
    public void forEach(boolean adjoint, GateSink sink) {
      for (int k = 0; k < parts.size(); k++) {
        parts.get(adjoint ? parts.size() - 1 - k : k).forEach(adjoint, sink);
      }
    }
  }

  /** A block's adjoint. */
  record Inverse(Stretch body) implements Stretch {
    @Override
    public void forEach(boolean adjoint, GateSink sink) {
      body.forEach(!adjoint, sink);
    }

    @Override
    public GateTally tally() {
      return body.tally().reversed();
    }

    @Override
    public double phase() {
      return -body.phase();
    }
  }

  /** A block, a number of times. */
  record Loop(long times, Stretch body) implements Stretch {
    @Override
    public void forEach(boolean adjoint, GateSink sink) {
      for (long round = 0; round < times; round++) {
        body.forEach(adjoint, sink);
      }
    }

    @Override
    public GateTally tally() {
      return body.tally().times(times);
    }

    @Override
    public double phase() {
      // A whole number of eighth turns must not gather rounding over many rounds.
      double eighths = body.phase() / (Math.PI / 4);
      return Math.abs(eighths - Math.rint(eighths)) < 1e-13
          ? times % 8 * Math.rint(eighths) * (Math.PI / 4)
          : times * body.phase();
    }
  }
}
