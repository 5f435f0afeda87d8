package org.qsvt4j.circuits.lowering.internal.leaves;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.PermutationTable;
import org.qsvt4j.circuits.internal.TableExpansion;
import org.qsvt4j.circuits.lowering.internal.gates.Assembler;
import org.qsvt4j.circuits.lowering.internal.gates.GrayCode;
import org.qsvt4j.circuits.lowering.internal.gates.Literal;
import org.qsvt4j.circuits.lowering.internal.gates.NativeGate;

/** Lowers a permutation by whichever of three constructions suits the share of values it moves. */
final class Permutations {
  /** A construction is tried unless its estimate is this many times the lowest. */
  private static final double SMALL_SLACK = 4;

  private static final double LARGE_SLACK = 1.2;
  private static final double LARGE_CNOTS = 1e5;

  private final Permutation permutation;
  private final int[] qubits;

  private Permutations(Permutation permutation) {
    this.permutation = permutation;
    qubits =
        IntStream.range(0, permutation.register().size())
            .map(permutation.register()::get)
            .toArray();
  }

  static void lower(Permutation permutation, Assembler out) {
    Permutations ways = new Permutations(permutation);
    int bits = permutation.register().size();
    double moved = permutation.table().movedCount();
    boolean fitsStages = permutation.controls().count() == 0 && bits <= GrayCode.MAX_BITS;
    int highest = Long.SIZE - Long.numberOfLeadingZeros(permutation.qubitMask());
    boolean fitsLookup = highest + 2 * bits + permutation.controls().count() <= Circuit.MAX_QUBITS;
    double[] estimates = {
      moved * 5 * bits,
      fitsStages ? bits * Math.pow(2, bits) : Double.POSITIVE_INFINITY,
      fitsLookup ? moved * (bits + 24) : Double.POSITIVE_INFINITY
    };
    List<Consumer<Assembler>> all = List.of(ways::byExchanges, ways::byStages, ways::byLookup);
    double lowest = Arrays.stream(estimates).min().orElseThrow();
    double limit = lowest * (lowest < LARGE_CNOTS ? SMALL_SLACK : LARGE_SLACK);
    out.cheapest(
        IntStream.range(0, all.size())
            .filter(k -> estimates[k] <= limit)
            .mapToObj(all::get)
            .toList());
  }

  private void byExchanges(Assembler out) {
    List<Leaf> gates = new ArrayList<>();
    TableExpansion.expand(permutation, gates::add);
    ControlledGates controlled = new ControlledGates(out, gates);
    IntStream.range(0, gates.size()).forEach(controlled::lower);
  }

  /** Looks up which bits must flip, flips them, and clears the note by looking up the image. */
  private void byLookup(Assembler out) {
    PermutationTable table = permutation.table();
    long changing =
        IntStream.range(0, table.movedCount())
            .mapToLong(table::moved)
            .map(value -> value ^ table.apply(value))
            .reduce(0, (a, b) -> a | b);
    int[] bits =
        IntStream.range(0, qubits.length).filter(bit -> (changing >>> bit & 1) != 0).toArray();
    int[] note = Arrays.stream(bits).map(bit -> out.borrow()).toArray();
    lookUp(table, bits, note, out);
    for (int k = 0; k < bits.length; k++) {
      out.cnot(note[k], qubits[bits[k]]);
    }
    lookUp(table.inverse(), bits, note, out);
    Arrays.stream(note).forEach(out::giveBack);
  }

  private void lookUp(PermutationTable table, int[] bits, int[] note, Assembler out) {
    int[] controls = Literal.all(permutation.controls());
    int[] literals = Arrays.copyOf(controls, controls.length + qubits.length);
    for (int index = 0; index < table.movedCount(); index++) {
      long value = table.moved(index);
      for (int bit = 0; bit < qubits.length; bit++) {
        literals[literals.length - 1 - bit] = Literal.of(qubits[bit], (value >>> bit & 1) != 0);
      }
      int flag = out.chain.reduce(literals, 1)[0];
      long flips = value ^ table.apply(value);
      for (int k = 0; k < bits.length; k++) {
        if ((flips >>> bits[k] & 1) != 0) {
          out.gates.flip(flag, note[k]);
        }
      }
    }
  }

  /**
   * Routes the values through 2n − 1 stages that each flip one bit by a function of the others, as
   * in a Beneš network. A stage is a multiplexed half turn, and one diagonal repairs all the signs.
   */
  private void byStages(Assembler out) {
    int size = 1 << qubits.length;
    int[] images =
        IntStream.range(0, size).map(value -> (int) permutation.table().apply(value)).toArray();
    Deque<Stage> stages = new ArrayDeque<>();
    route(images, 0, stages);
    double[] signs = new double[size];
    for (int start = 0; start < size; start++) {
      int value = start;
      for (Stage stage : stages) {
        if (stage.flips.get(stage.key(value))) {
          signs[start] = (value >> stage.bit & 1) != 0 ? Math.PI - signs[start] : signs[start];
          value ^= 1 << stage.bit;
        }
      }
    }
    out.diagonal(qubits, signs);
    for (Stage stage : stages) {
      double[] angles = new double[size / 2];
      stage.flips.stream().forEach(key -> angles[key] = Math.PI);
      int target = qubits[stage.bit];
      out.multiplex(
          NativeGate.RY,
          target,
          Arrays.stream(qubits).filter(qubit -> qubit != target).toArray(),
          new GrayCode(angles));
    }
  }

  /** Finds a first and a last stage on one bit, between which that bit no longer changes. */
  private void route(int[] images, int bit, Deque<Stage> stages) {
    if (bit == qubits.length) {
      return;
    }
    int mask = 1 << bit;
    int[] sources = new int[images.length];
    IntStream.range(0, images.length).forEach(value -> sources[images[value]] = value);
    Stage first = new Stage(bit, new BitSet());
    Stage last = new Stage(bit, new BitSet());
    int[] inner = new int[images.length];
    Arrays.fill(inner, -1);
    for (int start = 0; start < images.length; start++) {
      // Each value on this cycle takes the lane where the bit is 0, and its partner the other.
      for (int value = start;
          inner[value & ~mask] < 0;
          value = sources[images[value ^ mask] ^ mask]) {
        first.flips.set(first.key(value), (value & mask) != 0);
        last.flips.set(last.key(images[value]), (images[value] & mask) != 0);
        inner[value & ~mask] = images[value] & ~mask;
        inner[value | mask] = images[value ^ mask] | mask;
      }
    }
    route(inner, bit + 1, stages);
    stages.addFirst(first);
    stages.addLast(last);
  }

  /** Flips one bit at the values of the other bits that are in a set. */
  private record Stage(int bit, BitSet flips) {
    int key(int value) {
      return (value >> (bit + 1)) << bit | (value & ((1 << bit) - 1));
    }
  }
}
