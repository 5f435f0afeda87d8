package org.qsvt4j.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.Complex;

/**
 * A block encoding of {@link EmWave}'s matrix M, made by hand through the public API. The design is
 * that of Novikau and Joseph (arXiv:2408.15453), with the block M/ν itself and not its transpose.
 *
 * <p>Hadamards on two ancillas spread a column over four branches. One ancilla says whether the
 * grid index moves, and the other whether E and B trade places, which turns the column into a row.
 * Rotations of a third ancilla load that entry, and Hadamards gather the branches again.
 */
public final class EmWaveOracle {
  /** Spreading and gathering each halve an amplitude. */
  private static final int BRANCHES = 4;

  private final double halfStep;
  private final double left;
  private final double right;
  private final Register grid;

  /** 0 for E and 1 for B. */
  private final int field;

  private final int moves;
  private final int crosses;
  private final int value;

  /** The largest entry that the rotations can load. */
  private final double fullScale;

  private final List<Op> ops = new ArrayList<>();

  private EmWaveOracle(int nx, double halfStep, double left, double right) {
    this.halfStep = halfStep;
    this.left = left;
    this.right = right;
    grid = Register.range(0, nx);
    field = grid.size();
    moves = field + 1;
    crosses = field + 2;
    value = field + 3;
    double permittivity = Math.max(4, Math.max(Math.abs(left), Math.abs(right)));
    fullScale = Math.max(Math.max(2 / halfStep, Math.hypot(1, 1 / halfStep)), permittivity);
  }

  /** Returns whether the medium is two layers of equal width and real permittivity. */
  public static boolean appliesTo(EmWave wave) {
    int n = wave.points();
    return IntStream.range(0, n)
        .allMatch(
            j ->
                wave.permittivity(j).im() == 0
                    && wave.permittivity(j).re() == wave.permittivity(j < n / 2 ? 0 : n - 1).re());
  }

  /** Returns the oracle, with 3 ancillas and α = ν = 4·max(2/h, |i + 1/h|, 4, |ε|). */
  public static BlockEncoding of(EmWave wave) {
    if (!appliesTo(wave)) {
      throw new IllegalArgumentException(
          "the hand-made em-wave oracle needs a medium of two equal layers with real permittivity;"
              + " the built-in encodings take any other");
    }
    return of(
        Integer.numberOfTrailingZeros(wave.points()),
        wave.halfStep(),
        wave.permittivity(0).re(),
        wave.permittivity(wave.points() - 1).re());
  }

  static BlockEncoding of(int nx, double halfStep, double left, double right) {
    return new EmWaveOracle(nx, halfStep, left, right).build();
  }

  private BlockEncoding build() {
    List<Op> spread = List.of(Gate.of(GateKind.H, moves), Gate.of(GateKind.H, crosses));
    ops.addAll(spread);
    ops.add(new AddConstant(grid, -1, Controls.onOnes(moves).and(Controls.onZeros(field))));
    ops.add(new AddConstant(grid, 1, Controls.onOnes(moves, field)));
    ops.add(Gate.of(GateKind.X, field).when(Controls.onOnes(crosses)));
    // The block is where this ancilla is 0, so a branch that no rotation touches adds nothing.
    ops.add(Gate.of(GateKind.X, value));
    loadInterior();
    Register system = Register.range(0, field + 1);
    loadBoundary(Controls.equalTo(system, 0), left);
    loadBoundary(Controls.equalTo(system, system.mask()), 1);
    ops.addAll(spread);
    return new BlockEncoding(
        new Circuit("oracle", value + 1, ops), system.size(), BRANCHES * fullScale);
  }

  /** Loads every row as if it lay inside the medium. */
  private void loadInterior() {
    Controls diagonal = branch(0, 0);
    Controls electric = diagonal.and(Controls.onZeros(field));
    change(diagonal, 0, 1);
    change(electric, 1, left);
    change(electric.and(Controls.onOnes(field - 1)), left, right);
    ops.add(new GlobalPhase(Math.PI / 2, diagonal));
    // A difference is +1/2h at the same point in E's rows. Either B or a move flips that sign.
    change(Controls.onOnes(crosses), 0, difference());
    ops.add(Gate.of(GateKind.Z, field).when(Controls.onOnes(crosses)));
    ops.add(Gate.of(GateKind.Z, moves).when(Controls.onOnes(crosses)));
  }

  /** Replaces one row by the outgoing-wave condition. Its diagonal holds i·interior so far. */
  private void loadBoundary(Controls row, double interior) {
    Complex own = new Complex(1 / halfStep, 1);
    Complex neighbour = new Complex(-1 / halfStep, 1);
    change(row.and(Controls.onOnes(crosses)), difference(), 0);
    change(row.and(branch(0, 0)), interior, own.abs());
    ops.add(new GlobalPhase(own.arg() - Math.PI / 2, row.and(branch(0, 0))));
    change(row.and(branch(1, 0)), 0, neighbour.abs());
    ops.add(new GlobalPhase(neighbour.arg(), row.and(branch(1, 0))));
  }

  private double difference() {
    return 0.5 / halfStep;
  }

  private Controls branch(int moved, int crossed) {
    return Controls.equalTo(Register.of(moves, crosses), moved + 2L * crossed);
  }

  /** Rotations about one axis add, so a later one can correct an earlier one in a special case. */
  private void change(Controls where, double from, double to) {
    if (from != to) {
      double angle = 2 * (Math.asin(from / fullScale) - Math.asin(to / fullScale));
      ops.add(Gate.of(GateKind.RY, angle, value).when(where));
    }
  }
}
