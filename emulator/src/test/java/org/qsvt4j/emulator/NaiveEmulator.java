package org.qsvt4j.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.SignalSequence;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/**
 * The reference for every backend. It shares nothing with them: it has its own matrices, its own
 * walk of the tree, and sends each basis state to its images in a fresh vector.
 */
public final class NaiveEmulator {
  private Complex[] state;

  private NaiveEmulator(int qubits) {
    state = zeros(1 << qubits);
    state[0] = Complex.ONE;
  }

  public static ComplexVector run(Circuit circuit) {
    NaiveEmulator emulator = new NaiveEmulator(circuit.qubits());
    emulator.run(
        circuit.ops(),
        new Scope(IntStream.range(0, circuit.qubits()).toArray(), index -> true, false));
    return ComplexVector.generate(emulator.state.length, index -> emulator.state[index]);
  }

  private void run(List<Op> ops, Scope scope) {
    for (int k = 0; k < ops.size(); k++) {
      Op op = ops.get(scope.adjoint ? ops.size() - 1 - k : k);
      if (op instanceof Leaf leaf) {
        apply(leaf, scope.under(leaf.controls()));
      } else if (op instanceof Call call) {
        run(
            call.body().ops(),
            new Scope(
                scope.wiresOf(call.wires()),
                scope.under(call.controls()).active,
                scope.adjoint != call.adjoint()));
      } else if (op instanceof Repeat repeat) {
        for (long round = 0; round < repeat.times(); round++) {
          run(repeat.body().ops(), scope);
        }
      } else {
        run(spelledOut((SignalSequence) op), scope);
      }
    }
  }

  /** Each rotation is i·exp(i(θ + π/2)·Z ⊗ (2Π − 1)), written as four controlled phases. */
  private static List<Op> spelledOut(SignalSequence sequence) {
    Circuit oracle = sequence.oracle().circuit();
    long signal = 1L << oracle.qubits();
    long ancillas = signal - (1L << sequence.oracle().systemQubits());
    List<Op> ops = new ArrayList<>();
    long degree = sequence.phases().degree();
    for (long j = degree; j >= 0; j--) {
      double phi = sequence.phases().get(j) + Math.PI / 2;
      ops.add(new GlobalPhase(Math.PI / 2 - phi, new Controls(0, signal).and(sequence.control())));
      ops.add(new GlobalPhase(Math.PI / 2 + phi, new Controls(signal, 0).and(sequence.control())));
      ops.add(new GlobalPhase(2 * phi, new Controls(0, signal | ancillas).and(sequence.control())));
      ops.add(new GlobalPhase(-2 * phi, new Controls(signal, ancillas).and(sequence.control())));
      if (j > 0) {
        ops.add(j % 2 == 1 ? Call.adjointOf(oracle) : Call.of(oracle));
      }
    }
    return ops;
  }

  /** The adjoint reads the same matrix elements, conjugated and the other way round. */
  private void apply(Leaf leaf, Scope scope) {
    Complex[] next = zeros(state.length);
    for (int index = 0; index < state.length; index++) {
      int column = index;
      Element add =
          (row, value) -> {
            if (scope.adjoint) {
              next[column] = next[column].plus(value.conjugate().times(state[row]));
            } else {
              next[row] = next[row].plus(value.times(state[column]));
            }
          };
      if (scope.active.test(column)) {
        column(leaf, scope, column, add);
      } else {
        add.at(column, Complex.ONE);
      }
    }
    state = next;
  }

  private static void column(Leaf leaf, Scope scope, int index, Element out) {
    if (leaf instanceof Gate gate) {
      oneQubit(matrix(gate.kind(), gate.angle()), scope.wires[gate.target()], index, out);
    } else if (leaf instanceof Multiplexor table) {
      double angle =
          table.angles().angle(table.angles().stepAt(scope.read(table.selector(), index)));
      oneQubit(matrix(table.kind(), angle), scope.wires[table.target()], index, out);
    } else if (leaf instanceof AddConstant add) {
      out.at(
          scope.write(add.register(), index, scope.read(add.register(), index) + add.constant()),
          Complex.ONE);
    } else if (leaf instanceof Permutation move) {
      out.at(
          scope.write(
              move.register(), index, move.table().apply(scope.read(move.register(), index))),
          Complex.ONE);
    } else {
      out.at(index, Complex.polar(1, ((GlobalPhase) leaf).angle()));
    }
  }

  private static void oneQubit(Complex[] matrix, int wire, int index, Element out) {
    int bit = index >> wire & 1;
    out.at(index & ~(1 << wire), matrix[bit]);
    out.at(index | 1 << wire, matrix[2 + bit]);
  }

  private static Complex[] matrix(GateKind kind, double angle) {
    return switch (kind) {
      case X -> combination(0, Complex.ONE, 1, 0, 0);
      case Y -> combination(0, Complex.ONE, 0, 1, 0);
      case Z -> combination(0, Complex.ONE, 0, 0, 1);
      case H -> combination(0, new Complex(1 / Math.sqrt(2), 0), 1, 0, 1);
      case RX -> rotation(angle, 1, 0, 0);
      case RY -> rotation(angle, 0, 1, 0);
      case RZ -> rotation(angle, 0, 0, 1);
      case S -> matrix(GateKind.P, Math.PI / 2);
      case SDG -> matrix(GateKind.P, -Math.PI / 2);
      case T -> matrix(GateKind.P, Math.PI / 4);
      case TDG -> matrix(GateKind.P, -Math.PI / 4);
      case P -> new Complex[] {Complex.ONE, Complex.ZERO, Complex.ZERO, Complex.polar(1, angle)};
    };
  }

  private static Complex[] rotation(double angle, int x, int y, int z) {
    return combination(Math.cos(angle / 2), new Complex(0, -Math.sin(angle / 2)), x, y, z);
  }

  /** Returns identity·1 + factor·(xX + yY + zZ), row by row. */
  private static Complex[] combination(double identity, Complex factor, int x, int y, int z) {
    Complex one = new Complex(identity, 0);
    return new Complex[] {
      one.plus(factor.times(z)),
      factor.times(new Complex(x, -y)),
      factor.times(new Complex(x, y)),
      one.minus(factor.times(z))
    };
  }

  private static Complex[] zeros(int size) {
    Complex[] zeros = new Complex[size];
    Arrays.fill(zeros, Complex.ZERO);
    return zeros;
  }

  private interface Element {
    void at(int row, Complex value);
  }

  /** Where a sub-circuit's qubits lie, at which basis states it acts, and in which direction. */
  private record Scope(int[] wires, IntPredicate active, boolean adjoint) {
    Scope under(Controls controls) {
      int ones = spread(controls.ones());
      int zeros = spread(controls.zeros());
      return new Scope(
          wires, active.and(index -> (index & ones) == ones && (index & zeros) == 0), adjoint);
    }

    int[] wiresOf(Register register) {
      return IntStream.range(0, register.size()).map(k -> wires[register.get(k)]).toArray();
    }

    long read(Register register, int index) {
      long value = 0;
      for (int k = register.size() - 1; k >= 0; k--) {
        value = 2 * value + (index >> wires[register.get(k)] & 1);
      }
      return value;
    }

    int write(Register register, int index, long value) {
      int result = index;
      for (int k = 0; k < register.size(); k++) {
        int bit = 1 << wires[register.get(k)];
        result = (value >> k & 1) == 0 ? result & ~bit : result | bit;
      }
      return result;
    }

    private int spread(long mask) {
      return IntStream.range(0, wires.length)
          .filter(k -> (mask >> k & 1) != 0)
          .map(k -> 1 << wires[k])
          .sum();
    }
  }
}
