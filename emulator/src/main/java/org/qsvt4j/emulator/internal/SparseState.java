package org.qsvt4j.emulator.internal;

import java.util.Arrays;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.internal.LeafCounter;
import org.qsvt4j.emulator.Progress;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/** A state vector that stores only its non-zero amplitudes, in no particular order. */
public final class SparseState {
  /** A gate's output is dropped below this share of its pair's weight: it is rounding noise. */
  private static final double NOISE = 0x1p-104;

  long[] keys = new long[16];
  double[] re = new double[16];
  double[] im = new double[16];
  int size;
  private int[] slots = new int[0];
  private double droppedWeight;

  /** Runs a circuit from |0…0⟩. */
  public static SparseState run(Circuit circuit, Progress progress) {
    SparseState state = new SparseState();
    state.add(0, 1, 0);
    long total = LeafCounter.count(circuit, leaf -> 1);
    long[] done = {0};
    circuit.forEachLeaf(
        leaf -> {
          state.apply(leaf);
          progress.update(++done[0], total);
        });
    return state;
  }

  public double droppedWeight() {
    return droppedWeight;
  }

  /** Returns the amplitudes of the basis states 0 to count − 1. */
  public ComplexVector first(int count) {
    double[] outRe = new double[count];
    double[] outIm = new double[count];
    for (int k = 0; k < size; k++) {
      if (keys[k] < count) {
        outRe[(int) keys[k]] = re[k];
        outIm[(int) keys[k]] = im[k];
      }
    }
    return ComplexVector.of(outRe, outIm);
  }

  void add(long key, double x, double y) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      re = Arrays.copyOf(re, 2 * size);
      im = Arrays.copyOf(im, 2 * size);
    }
    keys[size] = key;
    re[size] = x;
    im[size++] = y;
  }

  /** Removes the zeros, and every state in which one of the masked qubits is 1. */
  void keepZeros(long mask) {
    int kept = 0;
    for (int k = 0; k < size; k++) {
      if ((keys[k] & mask) == 0 && (re[k] != 0 || im[k] != 0)) {
        keys[kept] = keys[k];
        re[kept] = re[k];
        im[kept++] = im[k];
      }
    }
    size = kept;
  }

  void apply(Leaf leaf) {
    Controls controls = leaf.controls();
    if (leaf instanceof Gate gate && gate.kind() == GateKind.X) {
      relabel(controls, key -> key ^ 1L << gate.target());
    } else if (leaf instanceof Gate gate) {
      double[] matrix = gate.matrix();
      rotate(leaf, gate.target(), key -> matrix);
    } else if (leaf instanceof Multiplexor table) {
      rotate(
          leaf,
          table.target(),
          key ->
              table
                  .kind()
                  .matrix(
                      table.angles().angle(table.angles().stepAt(table.selector().extract(key)))));
    } else if (leaf instanceof AddConstant add) {
      Register register = add.register();
      relabel(
          controls,
          key ->
              (key & ~register.mask()) | register.deposit(register.extract(key) + add.constant()));
    } else if (leaf instanceof Permutation permutation) {
      Register register = permutation.register();
      relabel(
          controls,
          key ->
              (key & ~register.mask())
                  | register.deposit(permutation.table().apply(register.extract(key))));
    } else {
      Complex phase = Complex.polar(1, ((GlobalPhase) leaf).angle());
      for (int k = 0; k < size; k++) {
        if (controls.holdAt(keys[k])) {
          multiply(k, phase.re(), phase.im());
        }
      }
    }
  }

  private void relabel(Controls controls, java.util.function.LongUnaryOperator image) {
    for (int k = 0; k < size; k++) {
      if (controls.holdAt(keys[k])) {
        keys[k] = image.applyAsLong(keys[k]);
      }
    }
  }

  private void multiply(int k, double x, double y) {
    double before = re[k];
    re[k] = before * x - im[k] * y;
    im[k] = before * y + im[k] * x;
  }

  private void rotate(Leaf leaf, int target, java.util.function.LongFunction<double[]> matrixAt) {
    long bit = 1L << target;
    if (leaf.flipMask() != 0) {
      mixPairs(leaf.controls(), bit, matrixAt);
      return;
    }
    for (int k = 0; k < size; k++) {
      if (leaf.controls().holdAt(keys[k])) {
        double[] m = matrixAt.apply(keys[k]);
        int at = (keys[k] & bit) == 0 ? 0 : 6;
        multiply(k, m[at], m[at + 1]);
      }
    }
  }

  private void mixPairs(
      Controls controls, long bit, java.util.function.LongFunction<double[]> matrixAt) {
    int count = size;
    int[] partner = findPartners(controls, bit);
    for (int k = 0; k < count; k++) {
      if (controls.holdAt(keys[k]) && (partner[k] < 0 || partner[k] > k)) {
        int other = partner[k] < 0 ? size : partner[k];
        if (other == size) {
          add(keys[k] ^ bit, 0, 0);
        }
        boolean low = (keys[k] & bit) == 0;
        mix(low ? k : other, low ? other : k, matrixAt.apply(keys[k]));
      }
    }
    keepZeros(0);
  }

  /** Returns, for each entry, the one that differs from it only in the bit, or −1. */
  private int[] findPartners(Controls controls, long bit) {
    int capacity = Integer.highestOneBit(size + 1) * 4;
    if (slots.length < capacity) {
      slots = new int[capacity];
    }
    Arrays.fill(slots, 0, capacity, -1);
    int[] partner = new int[size];
    for (int k = 0; k < size; k++) {
      if (controls.holdAt(keys[k])) {
        int slot = (int) it.unimi.dsi.fastutil.HashCommon.mix(keys[k] | bit) & (capacity - 1);
        while (slots[slot] >= 0 && keys[slots[slot]] != (keys[k] ^ bit)) {
          slot = (slot + 1) & (capacity - 1);
        }
        partner[k] = slots[slot];
        if (partner[k] < 0) {
          slots[slot] = k;
        } else {
          partner[partner[k]] = k;
        }
      }
    }
    return partner;
  }

  private void mix(int low, int high, double[] m) {
    double a = re[low];
    double b = im[low];
    double c = re[high];
    double d = im[high];
    double floor = NOISE * (a * a + b * b + c * c + d * d);
    set(
        low,
        m[0] * a - m[1] * b + m[2] * c - m[3] * d,
        m[0] * b + m[1] * a + m[2] * d + m[3] * c,
        floor);
    set(
        high,
        m[4] * a - m[5] * b + m[6] * c - m[7] * d,
        m[4] * b + m[5] * a + m[6] * d + m[7] * c,
        floor);
  }

  private void set(int k, double x, double y, double floor) {
    double weight = x * x + y * y;
    boolean noise = weight < floor;
    droppedWeight += noise ? weight : 0;
    re[k] = noise ? 0 : x;
    im[k] = noise ? 0 : y;
  }
}
