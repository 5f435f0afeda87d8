package org.qsvt4j.circuits.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.GateKind;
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
      SignedPolar polar = SignedPolar.of(amplitude);
      keys.add(targetValue << selector.size() | selectorValue);
      sizes.add(polar.size());
      phases.add(polar.phase());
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
    Register known = selector.then(target.slice(0, bit));
    PartialTable start = new PartialTable(known);
    PartialTable ry = new PartialTable(known);
    PartialTable rz = new PartialTable(known);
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
      Split split = Split.into(size[0], size[1], bit == 0);
      ry.put(parent, split.angle());
      // A Z rotation would shift the phase of a lone child, unless it does nothing.
      rz.put(parent, size[0] != 0 && size[1] != 0 ? phase[1] - phase[0] : 0);
      parents.keys[count] = parent;
      parents.sizes[count] = split.size();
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

  private void prepend(GateKind kind, int bit, PartialTable angles, Deque<Op> ops) {
    angles.rotation(kind, target.get(bit), Controls.NONE).ifPresent(ops::addFirst);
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
