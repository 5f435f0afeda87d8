package org.qsvt4j.circuits.lowering.internal.leaves;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.lowering.internal.gates.Assembler;
import org.qsvt4j.circuits.lowering.internal.gates.GateList;
import org.qsvt4j.circuits.lowering.internal.gates.GrayCode;
import org.qsvt4j.circuits.lowering.internal.gates.Literal;
import org.qsvt4j.circuits.lowering.internal.gates.NativeGate;
import org.qsvt4j.circuits.lowering.internal.gates.Turn;

/**
 * Lowers a run of controlled additions to one register. Together they add a constant that the
 * control qubits look up, so all that share a signed binary digit can share its increment.
 */
final class Adders {
  private static final int MAX_CONTROL_QUBITS = 10;

  /** The Fourier adder grows with the square of the register, and loses beyond this. */
  private static final int MAX_FOURIER_QUBITS = 8;

  private final Register register;
  private final int[] selector;
  private final long[] totals;

  private Adders(List<AddConstant> run, Register controls) {
    register = run.get(0).register();
    selector = IntStream.range(0, controls.size()).map(controls::get).toArray();
    totals = new long[1 << selector.length];
    for (AddConstant add : run) {
      for (int key = 0; key < totals.length; key++) {
        totals[key] += add.controls().holdAt(controls.deposit(key)) ? add.constant() : 0;
      }
    }
  }

  static void lower(List<AddConstant> run, Assembler out) {
    List<Consumer<Assembler>> ways = new ArrayList<>();
    ways.add(trial -> run.forEach(add -> addAlone(add, trial)));
    Register controls =
        Register.ofMask(
            run.stream().mapToLong(add -> add.controls().mask()).reduce(0, (a, b) -> a | b));
    if (controls.size() <= MAX_CONTROL_QUBITS) {
      Adders adders = new Adders(run, controls);
      ways.add(adders::addByDigits);
      if (adders.register.size() <= MAX_FOURIER_QUBITS) {
        ways.add(adders::addInFourierBasis);
      }
    }
    out.cheapest(ways);
  }

  private static void addAlone(AddConstant add, Assembler out) {
    int[] condition = IntArrays.reverse(Literal.all(add.controls()));
    for (int low = 0; low < add.register().size(); low++) {
      int digit = digit(add.constant(), low);
      if (digit != 0) {
        step(add.register(), low, digit > 0, condition, out);
      }
    }
  }

  /** Returns a digit of the non-adjacent form, which has the fewest that are not zero. */
  private static int digit(long value, int position) {
    return (int) (((3 * value) >>> (position + 1) & 1) - (value >>> (position + 1) & 1));
  }

  /**
   * Adds ±2^low in about 7 CNOTs a bit: the chain holds the carries, and is undone from the top.
   */
  private static void step(Register register, int low, boolean up, int[] condition, Assembler out) {
    for (int bit = register.size() - 1; bit >= low; bit--) {
      IntStream carry = IntStream.range(low, bit).map(k -> Literal.of(register.get(k), up));
      out.flip(IntStream.concat(Arrays.stream(condition), carry).toArray(), 2, register.get(bit));
    }
  }

  private void addByDigits(Assembler out) {
    for (int position = 0; position < register.size(); position++) {
      int low = position;
      boolean top = low == register.size() - 1;
      int[] digits =
          Arrays.stream(totals)
              .mapToInt(total -> top ? Math.abs(digit(total, low)) : digit(total, low))
              .toArray();
      int[] up = IntStream.range(0, digits.length).filter(key -> digits[key] > 0).toArray();
      int[] down = IntStream.range(0, digits.length).filter(key -> digits[key] < 0).toArray();
      int[] active = IntStream.concat(Arrays.stream(up), Arrays.stream(down)).toArray();
      if (up.length > 0 && down.length > 0) {
        whereAnyOf(active, out, condition -> stepEitherWay(low, up, down, condition, out));
      } else if (active.length > 0) {
        whereAnyOf(active, out, condition -> step(register, low, up.length > 0, condition, out));
      }
    }
  }

  /** A decrement is an increment between two complements. */
  private void stepEitherWay(int low, int[] up, int[] down, int[] condition, Assembler out) {
    Consumer<int[]> signedStep =
        sign -> {
          complement(low, sign, out);
          step(register, low, true, condition, out);
          complement(low, sign, out);
        };
    int[] upLiterals = commonLiterals(up);
    for (int literal : commonLiterals(down)) {
      if (Arrays.stream(upLiterals).anyMatch(other -> other == Literal.not(literal))) {
        signedStep.accept(new int[] {literal});
        return;
      }
    }
    whereFlagged(down, out, signedStep);
  }

  private void complement(int low, int[] condition, Assembler out) {
    for (int bit = low; bit < register.size() - 1; bit++) {
      out.flip(condition, 1, register.get(bit));
    }
  }

  /** Runs a body with literals that hold just at these values of the selector. */
  private void whereAnyOf(int[] keys, Assembler out, Consumer<int[]> body) {
    int[] common = commonLiterals(keys);
    if (keys.length << common.length == totals.length && common.length < 3) {
      body.accept(common);
    } else {
      whereFlagged(keys, out, body);
    }
  }

  private void whereFlagged(int[] keys, Assembler out, Consumer<int[]> body) {
    double[] angles = new double[totals.length];
    Arrays.stream(keys).forEach(key -> angles[key] = Math.PI);
    int flag = out.borrow();
    Assembler compute = out.fork();
    compute.opening = false;
    Diagrams diagrams = new Diagrams(IntArrays.reverse(selector.clone()));
    Multiplexor lookup =
        new Multiplexor(
            GateKind.RY,
            register.get(0),
            Register.of(selector),
            AngleTable.of(angles),
            Controls.NONE);
    new RotationPlan(new Turn(NativeGate.RY, flag), diagrams, diagrams.of(lookup)).emit(compute);
    GateList gates = compute.finish();
    out.gates.addAll(gates, false);
    body.accept(new int[] {Literal.of(flag, true)});
    out.chain.clear();
    out.gates.addAll(gates, true);
    out.giveBack(flag);
  }

  private int[] commonLiterals(int[] keys) {
    int varying = Arrays.stream(keys).map(key -> key ^ keys[0]).reduce(0, (a, b) -> a | b);
    return IntStream.range(0, selector.length)
        .filter(bit -> (varying >> bit & 1) == 0)
        .map(bit -> Literal.of(selector[bit], (keys[0] >> bit & 1) != 0))
        .toArray();
  }

  /** After a Fourier transform, adding is one phase on each qubit (Draper, quant-ph/0008033). */
  private void addInFourierBasis(Assembler out) {
    Assembler transform = out.fork();
    for (int bit = register.size() - 1; bit >= 0; bit--) {
      transform.gates.h(register.get(bit));
      for (int lower = 0; lower < bit; lower++) {
        transform.phase(
            new int[] {Literal.of(register.get(lower), true), Literal.of(register.get(bit), true)},
            Math.PI / (1 << (bit - lower)));
      }
    }
    out.gates.addAll(transform.finish(), false);
    double[] leftOver = new double[totals.length];
    for (int bit = 0; bit < register.size(); bit++) {
      int period = 2 << bit;
      double[] angles =
          Arrays.stream(totals)
              .mapToDouble(total -> 2 * Math.PI * Math.floorMod(total, period) / period)
              .toArray();
      out.multiplex(NativeGate.RZ, register.get(bit), selector, new GrayCode(angles));
      Arrays.setAll(leftOver, key -> leftOver[key] + angles[key] / 2);
    }
    out.diagonal(selector, leftOver);
    out.gates.addAll(transform.finish(), true);
  }
}
