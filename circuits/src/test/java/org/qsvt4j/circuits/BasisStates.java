package org.qsvt4j.circuits;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qsvt4j.circuits.internal.TableExpansion;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/** Runs gates on a basis state in the plainest way, at any number of qubits. */
public final class BasisStates {
  /** What is left of an amplitude that cancels. */
  private static final double RESIDUE = 1e-16;

  private List<Term> terms;

  /** One basis state with its amplitude. */
  private static final class Term {
    long key;
    Complex amplitude;

    Term(long key, Complex amplitude) {
      this.key = key;
      this.amplitude = amplitude;
    }
  }

  private BasisStates(long start) {
    terms = List.of(new Term(start, Complex.ONE));
  }

  private Map<Long, Complex> amplitudes() {
    return terms.stream().collect(Collectors.toMap(term -> term.key, term -> term.amplitude));
  }

  /** Runs a circuit with its tables and additions written out as gates. */
  public static Map<Long, Complex> run(Circuit circuit, long start) {
    BasisStates run = new BasisStates(start);
    circuit.forEachLeaf(leaf -> TableExpansion.expand(leaf, run::apply));
    return run.amplitudes();
  }

  /** Runs each leaf by its definition, from 0, and post-selects all but the lowest qubits on 0. */
  public static ComplexVector state(Circuit circuit, int qubits) {
    BasisStates run = new BasisStates(0);
    circuit.forEachLeaf(run::apply);
    Map<Long, Complex> all = run.amplitudes();
    return ComplexVector.generate(1 << qubits, i -> all.getOrDefault((long) i, Complex.ZERO));
  }

  /** Returns α times one column of an oracle's block. */
  public static Map<Long, Complex> column(BlockEncoding oracle, long column) {
    Map<Long, Complex> state = run(oracle.circuit(), column);
    state.keySet().removeIf(key -> (key & oracle.ancillaMask()) != 0);
    state.replaceAll((key, amplitude) -> amplitude.times(oracle.alpha()));
    return state;
  }

  /** Returns the largest difference between two sparse vectors. */
  public static double distance(Map<Long, Complex> a, Map<Long, Complex> b) {
    return Stream.concat(a.keySet().stream(), b.keySet().stream())
        .mapToDouble(
            key -> a.getOrDefault(key, Complex.ZERO).minus(b.getOrDefault(key, Complex.ZERO)).abs())
        .max()
        .orElse(0);
  }

  private void apply(Leaf leaf) {
    if (leaf instanceof Gate gate && gate.kind() == GateKind.X) {
      move(leaf, key -> key ^ (1L << gate.target()));
    } else if (leaf instanceof Gate gate) {
      double[] matrix = gate.matrix();
      if (matrix[2] == 0 && matrix[3] == 0) {
        Complex[] diagonal = {new Complex(matrix[0], matrix[1]), new Complex(matrix[6], matrix[7])};
        forEachActive(
            leaf,
            term ->
                term.amplitude =
                    term.amplitude.times(diagonal[(int) (term.key >>> gate.target()) & 1]));
      } else {
        mix(leaf, gate.target(), key -> matrix);
      }
    } else if (leaf instanceof Multiplexor table) {
      AngleTable angles = table.angles();
      mix(
          leaf,
          table.target(),
          key ->
              Gate.of(table.kind(), angles.angle(angles.stepAt(table.selector().extract(key))), 0)
                  .matrix());
    } else if (leaf instanceof AddConstant add) {
      move(leaf, key -> mapped(key, add.register(), value -> value + add.constant()));
    } else if (leaf instanceof Permutation table) {
      move(leaf, key -> mapped(key, table.register(), table.table()::apply));
    } else {
      Complex phase = Complex.polar(1, ((GlobalPhase) leaf).angle());
      forEachActive(leaf, term -> term.amplitude = term.amplitude.times(phase));
    }
  }

  private void forEachActive(Leaf leaf, Consumer<Term> action) {
    for (Term term : terms) {
      if (leaf.controls().holdAt(term.key)) {
        action.accept(term);
      }
    }
  }

  private void move(Leaf leaf, LongUnaryOperator image) {
    forEachActive(leaf, term -> term.key = image.applyAsLong(term.key));
  }

  private void mix(Leaf leaf, int target, LongFunction<double[]> matrixAt) {
    long bit = 1L << target;
    List<Term> next = new ArrayList<>();
    Long2ObjectMap<Term> images = new Long2ObjectOpenHashMap<>(2 * terms.size());
    for (Term term : terms) {
      if (!leaf.controls().holdAt(term.key)) {
        next.add(term);
        continue;
      }
      double[] m = matrixAt.apply(term.key);
      int in = (term.key & bit) == 0 ? 0 : 2;
      for (int out = 0; out < 2; out++) {
        Complex element = new Complex(m[in + 4 * out], m[in + 4 * out + 1]);
        if (element.re() != 0 || element.im() != 0) {
          long key = (term.key & ~bit) | (out * bit);
          Term image = images.get(key);
          if (image == null) {
            image = new Term(key, Complex.ZERO);
            images.put(key, image);
            next.add(image);
          }
          image.amplitude = image.amplitude.plus(term.amplitude.times(element));
        }
      }
    }
    next.removeIf(term -> Math.abs(term.amplitude.re()) + Math.abs(term.amplitude.im()) < RESIDUE);
    terms = next;
  }

  private static long mapped(long key, Register register, LongUnaryOperator map) {
    long value = map.applyAsLong(register.extract(key)) & ((1L << register.size()) - 1);
    return (key & ~register.mask()) | register.deposit(value);
  }
}
