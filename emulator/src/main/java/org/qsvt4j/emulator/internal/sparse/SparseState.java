package org.qsvt4j.emulator.internal.sparse;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.emulator.internal.Engine;
import org.qsvt4j.emulator.internal.StateMemory;
import org.qsvt4j.linalg.ComplexVector;

/**
 * A state vector that stores only its non-zero amplitudes, in no particular order. It suits small
 * states; {@link ShardedState} makes a large one out of many.
 */
public final class SparseState implements Engine {
  /**
   * An amplitude that a gate leaves below this magnitude is dropped. In a state of norm 1 that is
   * the size of rounding noise, which would otherwise spread until it filled the state.
   */
  static final double THRESHOLD = 0x1p-52;

  /** What many gates may leave on qubits that they return to zero. */
  private static final double NOISE = 1e-14;

  private static final int ENTRY_BYTES = Long.BYTES + 2 * Double.BYTES;

  /** The hash table is twice as long, and must be one array. */
  private static final int MAX_ENTRIES = 1 << 29;

  private static final int FIRST_CAPACITY = 16;

  long[] keys = new long[FIRST_CAPACITY];
  double[] re = new double[FIRST_CAPACITY];
  double[] im = new double[FIRST_CAPACITY];
  public int size;
  double droppedWeight;
  final PairMixer mixer = new PairMixer(this);

  /** Makes a state with no amplitudes at all. */
  SparseState() {
    mixer.reserve(FIRST_CAPACITY);
  }

  /** Returns |0…0⟩. */
  public static SparseState zero() {
    SparseState state = new SparseState();
    state.add(0, 1, 0);
    return state;
  }

  /** Returns the number of amplitudes that are stored. */
  public int nonZeros() {
    return size;
  }

  @Override
  public int batchSize() {
    return 64;
  }

  @Override
  public Runnable prepare(List<Leaf> leaves) {
    List<SparseStep> steps = leaves.stream().map(SparseStep::of).toList();
    return () -> steps.forEach(step -> step.applyTo(this));
  }

  @Override
  public double droppedWeight() {
    return droppedWeight;
  }

  @Override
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

  @Override
  public void forEachNonZero(AmplitudeVisitor visitor) {
    for (int k : ascendingOrder()) {
      visitor.visit(keys[k], re[k], im[k]);
    }
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeDouble(droppedWeight);
    out.writeInt(size);
    writeEntries(out);
  }

  void writeEntries(DataOutput out) throws IOException {
    for (int k = 0; k < size; k++) {
      out.writeLong(keys[k]);
      out.writeDouble(re[k]);
      out.writeDouble(im[k]);
    }
  }

  @Override
  public void load(DataInput in) throws IOException {
    droppedWeight = in.readDouble();
    size = 0;
    for (int left = in.readInt(); left > 0; left--) {
      add(in.readLong(), in.readDouble(), in.readDouble());
    }
  }

  /** Returns the places of the entries, in ascending order of basis state. */
  int[] ascendingOrder() {
    int[] order = IntStream.range(0, size).toArray();
    LongArrays.radixSortIndirect(order, keys, 0, size, false);
    return order;
  }

  void add(long key, double x, double y) {
    if (size == keys.length) {
      grow();
    }
    keys[size] = key;
    re[size] = x;
    im[size++] = y;
  }

  void multiply(int k, double x, double y) {
    double before = re[k];
    re[k] = before * x - im[k] * y;
    im[k] = before * y + im[k] * x;
  }

  /** Returns whether some qubits are zero wherever the controls hold, but for rounding noise. */
  boolean isZeroOn(long qubits, Controls controls) {
    for (int k = 0; k < size; k++) {
      if (controls.holdAt(keys[k]) && (keys[k] & qubits) != 0 && Math.hypot(re[k], im[k]) > NOISE) {
        return false;
      }
    }
    return true;
  }

  /** Removes the zeros, and every state in which one of the masked qubits is 1. */
  void keepZeros(long mask) {
    keepZeros(mask, Double.MIN_VALUE);
  }

  /** As {@link #keepZeros(long)}, where an amplitude below the noise counts as zero. */
  void keepZeros(long mask, double noise) {
    int kept = 0;
    for (int k = 0; k < size; k++) {
      if ((keys[k] & mask) == 0 && Math.abs(re[k]) + Math.abs(im[k]) >= noise) {
        keys[kept] = keys[k];
        re[kept] = re[k];
        im[kept++] = im[k];
      }
    }
    size = kept;
  }

  /** Gives memory back if there is room for far more than the entries, or than the least given. */
  void trim(int least) {
    int enough = 2 * Integer.highestOneBit(Math.max(size, least));
    if (keys.length > 4L * enough) {
      resize(enough);
    }
  }

  private void resize(int capacity) {
    keys = Arrays.copyOf(keys, capacity);
    re = Arrays.copyOf(re, capacity);
    im = Arrays.copyOf(im, capacity);
    mixer.reserve(capacity);
  }

  private void grow() {
    if (size == MAX_ENTRIES) {
      throw new IllegalArgumentException(
          "the state has outgrown the sparse backend's "
              + MAX_ENTRIES
              + " non-zero amplitudes; try the dense backend");
    }
    // The arrays double one by one, so beside the growth only one old array is held at a time.
    if (!StateMemory.hasRoomFor(
        (double) size * (ENTRY_BYTES + PairMixer.BYTES_PER_ENTRY + Long.BYTES))) {
      throw tooLarge(size);
    }
    try {
      resize(2 * size);
    } catch (OutOfMemoryError e) {
      // There was room, but not in one piece.
      throw tooLarge(size);
    }
  }

  static IllegalArgumentException tooLarge(long size) {
    return StateMemory.refusal(
        "a sparse state of more than " + size + " non-zero amplitudes",
        2.0 * size * (ENTRY_BYTES + PairMixer.BYTES_PER_ENTRY),
        "try the dense backend, which takes less for each amplitude");
  }
}
