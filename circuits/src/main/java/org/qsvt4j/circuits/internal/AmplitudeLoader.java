package org.qsvt4j.circuits.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.Complex;

/**
 * Loads, for each value of a selector register, one sparse complex state into a target register
 * that starts at zero. It is a binary tree of multiplexed rotations (Möttönen et al., 2004). Signs
 * go into the Y rotations, so a real state needs no Z rotation.
 */
public final class AmplitudeLoader {
  private final Register selector;
  private final Register target;
  private final LongArrayList keys = new LongArrayList();
  private final DoubleArrayList sizes = new DoubleArrayList();
  private final DoubleArrayList phases = new DoubleArrayList();

  public AmplitudeLoader(Register selector, Register target) {
    this.selector = selector;
    this.target = target;
  }

  /** Sets one amplitude. Each selector value's state is normalised as a whole. */
  public void put(long selectorValue, long targetValue, Complex amplitude) {
    if (amplitude.re() != 0 || amplitude.im() != 0) {
      double sign = amplitude.re() > 0 || (amplitude.re() == 0 && amplitude.im() > 0) ? 1 : -1;
      keys.add(targetValue << selector.size() | selectorValue);
      sizes.add(sign * amplitude.abs());
      phases.add(amplitude.times(sign).arg());
    }
  }

  /** Returns the rotations. The target's lowest qubit is set first, and its highest last. */
  public List<Op> build() {
    Level level = new Level(keys.toLongArray(), sizes.toDoubleArray(), phases.toDoubleArray());
    Deque<Op> ops = new ArrayDeque<>();
    for (int bit = target.size() - 1; bit >= 0; bit--) {
      level = mergePairs(level, bit, ops);
    }
    return List.copyOf(ops);
  }

  /**
   * Merges the nodes that differ only in one target bit, and prepends the gates that split them.
   */
  private Level mergePairs(Level level, int bit, Deque<Op> ops) {
    long flag = 1L << (selector.size() + bit);
    long[] key = level.keys;
    int[] order = IntStream.range(0, key.length).toArray();
    IntArrays.mergeSort(order, (a, b) -> Long.compare(key[a] & ~flag, key[b] & ~flag));
    AngleTable.Builder start = AngleTable.builder();
    AngleTable.Builder ry = AngleTable.builder();
    AngleTable.Builder rz = AngleTable.builder();
    Level parents = new Level(new long[key.length], new double[key.length], new double[key.length]);
    int count = 0;
    int k = 0;
    while (k < order.length) {
      long parent = key[order[k]] & ~flag;
      double[] size = new double[2];
      double[] phase = {level.phases[order[k]], level.phases[order[k]]};
      while (k < order.length && (key[order[k]] & ~flag) == parent) {
        int side = (key[order[k]] & flag) == 0 ? 0 : 1;
        size[side] = level.sizes[order[k]];
        phase[side] = level.phases[order[k++]];
      }
      // A node hands its sign up to its parent. The root has none, and keeps it in its angle.
      double sign = bit > 0 && (size[0] < 0 || (size[0] == 0 && size[1] < 0)) ? -1 : 1;
      ry.put(parent, 2 * Math.atan2(sign * size[1] + 0.0, sign * size[0] + 0.0));
      if (size[0] != 0 && size[1] != 0) {
        rz.put(parent, phase[1] - phase[0]);
      } else {
        rz.put(parent, 0);
      }
      parents.keys[count] = parent;
      parents.sizes[count] = sign * Math.hypot(size[0], size[1]);
      parents.phases[count++] = (phase[0] + phase[1]) / 2;
      if (bit == 0) {
        // On |0⟩, a Z rotation is just the phase that is left at the root.
        start.put(parent, -(phase[0] + phase[1]));
      }
    }
    prepend(GateKind.RZ, bit, rz, ops);
    prepend(GateKind.RY, bit, ry, ops);
    prepend(GateKind.RZ, bit, start, ops);
    return new Level(Arrays.copyOf(parents.keys, count), parents.sizes, parents.phases);
  }

  private void prepend(GateKind kind, int bit, AngleTable.Builder angles, Deque<Op> ops) {
    AngleTable table = angles.build();
    if (table.steps() > 1) {
      ops.addFirst(
          new Multiplexor(
              kind, target.get(bit), selector.then(target.slice(0, bit)), table, Controls.NONE));
    } else if (!table.isZero()) {
      ops.addFirst(Gate.of(kind, table.angle(0), target.get(bit)));
    }
  }

  /** The nodes of one depth of the tree. A node's amplitude is size · e^(i·phase). */
  private static final class Level {
    final long[] keys;
    final double[] sizes;
    final double[] phases;

    Level(long[] keys, double[] sizes, double[] phases) {
      this.keys = keys;
      this.sizes = sizes;
      this.phases = phases;
    }
  }
}
