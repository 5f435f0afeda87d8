package org.qsvt4j.circuits.lowering;

import java.util.List;

/** A node of a lowered circuit. Blocks are shared and repeated, never unrolled. */
interface Block {
  void forEach(boolean adjoint, GateSink sink);

  Tally tally();

  /** Returns the φ for which e^(iφ) times the gates is what was asked for. */
  double phase();

  /** Returns gates as a block, with each CZ turned into a CNOT. */
  static Block of(GateList gates) {
    boolean[] hasCz = {false};
    gates.finish().forEach(false, (kind, target, control, angle) -> hasCz[0] |= kind == Native.CZ);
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
      if (kind == Native.CZ) {
        out.rotate(Native.RY, target, Math.PI / 2);
        out.accept(Native.CX, target, control, 0);
        out.rotate(Native.RY, target, -Math.PI / 2);
      } else {
        out.accept(kind, target, control, angle);
      }
    };
  }

  /** Gates one after another. */
  record Straight(GateList gates) implements Block {
    @Override
    public void forEach(boolean adjoint, GateSink sink) {
      gates.forEach(adjoint, sink);
    }

    @Override
    public Tally tally() {
      TallyBuilder tally = new TallyBuilder(gates.width());
      gates.forEach(false, tally);
      tally.add(Tally.Count.TOFFOLIS, gates.toffolis());
      return tally.build();
    }

    @Override
    public double phase() {
      return gates.phase();
    }
  }

  /** Blocks one after another. It keeps its tally, because it may be shared. */
  record Series(List<Block> parts, Tally tally, double phase) implements Block {
    static Series of(List<Block> parts) {
      return new Series(
          parts,
          parts.stream().map(Block::tally).reduce(Tally.EMPTY, Tally::then),
          Math.IEEEremainder(parts.stream().mapToDouble(Block::phase).sum(), 2 * Math.PI));
    }

    @Override
    public void forEach(boolean adjoint, GateSink sink) {
      for (int k = 0; k < parts.size(); k++) {
        parts.get(adjoint ? parts.size() - 1 - k : k).forEach(adjoint, sink);
      }
    }
  }

  /** A block's adjoint. */
  record Inverse(Block body) implements Block {
    @Override
    public void forEach(boolean adjoint, GateSink sink) {
      body.forEach(!adjoint, sink);
    }

    @Override
    public Tally tally() {
      return body.tally().reversed();
    }

    @Override
    public double phase() {
      return -body.phase();
    }
  }

  /** A block, a number of times. */
  record Loop(long times, Block body) implements Block {
    @Override
    public void forEach(boolean adjoint, GateSink sink) {
      for (long round = 0; round < times; round++) {
        body.forEach(adjoint, sink);
      }
    }

    @Override
    public Tally tally() {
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
