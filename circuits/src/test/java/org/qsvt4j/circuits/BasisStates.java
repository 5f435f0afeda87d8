package org.qsvt4j.circuits;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.qsvt4j.circuits.internal.TableExpansion;
import org.qsvt4j.linalg.Complex;

/** Runs gates on a basis state in the plainest way, at any number of qubits. */
public final class BasisStates {
  private BasisStates() {}

  public static Map<Long, Complex> run(Circuit circuit, long start) {
    Map<Long, Complex> state = new HashMap<>(Map.of(start, Complex.ONE));
    circuit.forEachLeaf(leaf -> TableExpansion.expand(leaf, gate -> apply(gate, state)));
    return state;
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

  private static void apply(Leaf leaf, Map<Long, Complex> state) {
    Map<Long, Complex> changed = new HashMap<>();
    state.forEach(
        (key, amplitude) -> {
          if (!leaf.controls().holdAt(key)) {
            return;
          }
          if (leaf instanceof GlobalPhase phase) {
            changed.put(key, amplitude.times(Complex.polar(1, phase.angle())));
            return;
          }
          Gate gate = (Gate) leaf;
          double[] m = gate.matrix();
          long bit = 1L << gate.target();
          int in = (key & bit) == 0 ? 0 : 2;
          changed.merge(key & ~bit, amplitude.times(new Complex(m[in], m[in + 1])), Complex::plus);
          changed.merge(
              key | bit, amplitude.times(new Complex(m[in + 4], m[in + 5])), Complex::plus);
        });
    changed.forEach(
        (key, amplitude) ->
            state.compute(key, (k, old) -> amplitude.abs() < 1e-16 ? null : amplitude));
  }
}
