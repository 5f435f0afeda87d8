package org.qsvt4j.circuits.faulttolerant.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.faulttolerant.internal.arithmetic.AngleCode;
import org.qsvt4j.circuits.faulttolerant.internal.arithmetic.AngleSum;
import org.qsvt4j.circuits.faulttolerant.internal.arithmetic.ClassicalSteps;
import org.qsvt4j.circuits.faulttolerant.internal.arithmetic.GradientCode;
import org.qsvt4j.circuits.faulttolerant.internal.arithmetic.ResidueCode;
import org.qsvt4j.circuits.faulttolerant.internal.arithmetic.TurnAxis;
import org.qsvt4j.circuits.faulttolerant.internal.arithmetic.WordTurn;
import org.qsvt4j.circuits.faulttolerant.internal.gates.SettledStep;
import org.qsvt4j.circuits.faulttolerant.internal.gates.WireLayout;
import org.qsvt4j.circuits.internal.TableExpansion;

/** Turns leaves into steps: it gathers the rotations that add up, and picks a design for each. */
final class StepDesigner {
  /** How many steps a rotation may pass to join others of its target. */
  private static final int REACH = 16;

  /** A table up to this size is also tried as single gates. */
  private static final int SMALL_TABLE = 8;

  private final WireLayout layout;
  private final boolean lean;

  /** Leaves that become one step. */
  private static final class Gathering {
    final Leaf first;
    final AngleSum sum;
    long touched;
    long flipped;

    Gathering(Leaf first, AngleSum sum) {
      this.first = first;
      this.sum = sum;
    }
  }

  /** A lean designer loads no words, so it needs the fewest wires. */
  StepDesigner(WireLayout layout, boolean lean) {
    this.layout = layout;
    this.lean = lean;
  }

  List<Piece.Simple> design(List<Leaf> leaves) {
    List<Gathering> gatherings = new ArrayList<>();
    leaves.forEach(leaf -> gather(leaf, gatherings));
    return gatherings.stream().map(each -> new Piece.Simple(design(each), each.flipped)).toList();
  }

  private static void gather(Leaf leaf, List<Gathering> gatherings) {
    if (leaf instanceof Gate gate && gate.kind().isDiagonal() && gate.kind() != GateKind.RZ) {
      Controls set = gate.controls().and(Controls.onOnes(gate.target()));
      gather(new GlobalPhase(phaseOf(gate), set), gatherings);
    } else if (leaf instanceof Gate gate
        && gate.kind() == GateKind.H
        && gate.controls().count() > 0) {
      gather(Gate.of(GateKind.RY, -Math.PI / 4, gate.target()), gatherings);
      gather(Gate.of(GateKind.Z, gate.target()).when(gate.controls()), gatherings);
      gather(Gate.of(GateKind.RY, Math.PI / 4, gate.target()), gatherings);
    } else {
      Gathering home = homeOf(leaf, gatherings);
      home.touched |= leaf.qubitMask();
      home.flipped |= leaf.flipMask();
      if (home.sum != null) {
        double angle = leaf instanceof Gate gate ? gate.angle() : ((GlobalPhase) leaf).angle();
        home.sum.add(leaf.controls(), angle);
      }
    }
  }

  private static double phaseOf(Gate gate) {
    double[] matrix = gate.matrix();
    return gate.kind() == GateKind.P ? gate.angle() : Math.atan2(matrix[7], matrix[6]);
  }

  private static Gathering homeOf(Leaf leaf, List<Gathering> gatherings) {
    AngleSum sum = null;
    if (leaf instanceof GlobalPhase) {
      sum = new AngleSum(TurnAxis.Z, AngleCode.NO_TARGET);
    } else if (leaf instanceof Gate gate && gate.kind().hasAngle()) {
      sum = new AngleSum(TurnAxis.of(gate.kind()), gate.target());
    }
    int size = gatherings.size();
    for (int k = size - 1; sum != null && k >= Math.max(0, size - REACH); k--) {
      Gathering other = gatherings.get(k);
      if (addsTo(leaf, other.first)) {
        return other;
      }
      if (((leaf.flipMask() & other.touched) | (leaf.qubitMask() & other.flipped)) != 0) {
        break;
      }
    }
    gatherings.add(new Gathering(leaf, sum));
    return gatherings.get(size);
  }

  private static boolean addsTo(Leaf leaf, Leaf other) {
    return leaf instanceof Gate gate
        ? other instanceof Gate that && gate.kind() == that.kind() && gate.target() == that.target()
        : other instanceof GlobalPhase;
  }

  private SettledStep design(Gathering gathering) {
    if (gathering.sum != null) {
      return lean ? gathering.sum : gathering.sum.cheapest(layout);
    }
    if (gathering.first instanceof Gate gate) {
      return ClassicalSteps.of(gate);
    }
    if (gathering.first instanceof AddConstant add) {
      return ClassicalSteps.of(add);
    }
    return table(gathering.first);
  }

  private SettledStep table(Leaf leaf) {
    List<SettledStep> designs = new ArrayList<>();
    int size;
    if (leaf instanceof Multiplexor table) {
      size = table.angles().steps();
      if (!lean) {
        codes(table).forEach(code -> WordTurn.ofTable(table, code, layout).ifPresent(designs::add));
      }
    } else {
      Permutation permutation = (Permutation) leaf;
      size = permutation.table().movedCount();
      if (!lean) {
        ClassicalSteps.lookedUp(permutation, layout).ifPresent(designs::add);
      }
    }
    if (designs.isEmpty() || size <= SMALL_TABLE) {
      designs.add(0, asGates(leaf));
    }
    return designs.size() == 1
        ? designs.get(0)
        : SettledStep.cheapest(designs, layout).orElse(designs.get(0));
  }

  private List<AngleCode> codes(Multiplexor table) {
    // Where the controls fail the word is 0, so that must stand for no turn.
    DoubleStream idle = table.controls().count() > 0 ? DoubleStream.of(0) : DoubleStream.empty();
    DoubleStream angles =
        IntStream.range(0, table.angles().steps()).mapToDouble(table.angles()::angle);
    List<AngleCode> codes = new ArrayList<>();
    ResidueCode.of(table.target(), DoubleStream.concat(idle, angles).toArray())
        .ifPresent(codes::add);
    if (layout.bits() > 0) {
      codes.add(new GradientCode(layout, table.target()));
    }
    return codes;
  }

  private SettledStep asGates(Leaf table) {
    List<Leaf> gates = new ArrayList<>();
    TableExpansion.expand(table, gates::add);
    List<Piece.Simple> steps = design(gates);
    if (steps.size() == 1) {
      return steps.get(0).step();
    }
    return (actions, adjoint) -> {
      for (int k = 0; k < steps.size(); k++) {
        steps.get(adjoint ? steps.size() - 1 - k : k).step().addTo(actions, adjoint);
      }
    };
  }
}
