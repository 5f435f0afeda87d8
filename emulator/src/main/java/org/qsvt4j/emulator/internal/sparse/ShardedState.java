package org.qsvt4j.emulator.internal.sparse;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.emulator.internal.Engine;
import org.qsvt4j.emulator.internal.SubsetWorkers;
import org.qsvt4j.linalg.ComplexVector;

/**
 * The sparse backend. A large state is dealt into shards by some qubits that the next gates leave
 * alone. Those gates then mix amplitudes only within a shard, so each shard meets all of them while
 * it is in the cache, and on any core.
 */
public final class ShardedState implements Engine {
  /** With its hash table, a shard of this size stays in the second-level cache. */
  private static final int SHARD_ENTRIES = 1 << 12;

  private static final int MAX_SHARDS = 1 << 10;

  /** One entry takes about as long as this many amplitudes of a dense state. */
  private static final int ENTRY_WORK = 16;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** The key qubits once a gate has changed them: no gate can count on the shards then. */
  private static final long UNSORTED = -1;

  private final SubsetWorkers workers;
  private SparseState[] shards = {SparseState.zero()};

  /** Entries that agree in these qubits are in the same shard. */
  private long keyQubits;

  /** Makes |0…0⟩. */
  public ShardedState(int threads) {
    workers = new SubsetWorkers(threads);
  }

  /** Returns the number of amplitudes that are stored. */
  public long nonZeros() {
    long sum = 0;
    for (SparseState shard : shards) {
      sum += shard.size;
    }
    return sum;
  }

  @Override
  public int batchSize() {
    return 64;
  }

  @Override
  public Runnable prepare(List<Leaf> leaves) {
    List<SparseStep> steps = leaves.stream().map(SparseStep::of).toList();
    return () -> {
      int from = 0;
      while (from < steps.size()) {
        List<Leaf> rest = leaves.subList(from, leaves.size());
        arrangeFor(rest);
        int to = from + takeRun(rest);
        run(steps.subList(from, to));
        from = to;
      }
    };
  }

  /** Returns how many leaves can run on the shards as they are, and notes what they change. */
  private int takeRun(List<Leaf> leaves) {
    int count = 0;
    // A lone shard takes one leaf at a time, so that it is split as soon as it is large.
    int most = shards.length == 1 ? 1 : leaves.size();
    while (count < most && !mixesShards(leaves.get(count))) {
      if ((leaves.get(count++).flipMask() & keyQubits) != 0) {
        keyQubits = UNSORTED;
      }
    }
    return count;
  }

  private boolean mixesShards(Leaf leaf) {
    return (leaf.flipMask() & keyQubits) != 0 && SparseStep.mixes(leaf);
  }

  private void run(List<SparseStep> steps) {
    AtomicReference<IllegalArgumentException> refusal = new AtomicReference<>();
    workers.forEachSubset(
        shards.length - 1L,
        nonZeros() / shards.length * steps.size() * ENTRY_WORK,
        (worker, index) -> {
          try {
            for (int k = 0; k < steps.size() && refusal.get() == null; k++) {
              steps.get(k).applyTo(shards[(int) index]);
            }
          } catch (IllegalArgumentException e) {
            refusal.set(e);
          }
        });
    if (refusal.get() != null) {
      throw SparseState.tooLarge(nonZeros());
    }
  }

  private static int shardsFor(long size) {
    return (int) Long.highestOneBit(Math.max(1, Math.min(MAX_SHARDS, size / SHARD_ENTRIES)));
  }

  private void arrangeFor(List<Leaf> leaves) {
    long size = nonZeros();
    int wanted = shardsFor(size);
    // A state that swells and shrinks in each oracle call keeps the shards of its largest size.
    boolean resize =
        wanted > 2 * shards.length || (wanted == 1 && size < 16L * (shards.length - 1));
    if (resize || mixesShards(leaves.get(0))) {
      int count = resize ? wanted : shards.length;
      keyQubits = count == 1 ? 0 : longestIdle(leaves, Integer.numberOfTrailingZeros(count) + 2);
      try {
        deal(count);
      } catch (IllegalArgumentException e) {
        throw SparseState.tooLarge(size);
      }
    }
  }

  /** Returns up to this many qubits that tell entries apart, and that the leaves change last. */
  private long longestIdle(List<Leaf> leaves, int count) {
    long ones = 0;
    long zeros = 0;
    for (SparseState shard : shards) {
      for (int k = 0; k < shard.size; k++) {
        ones |= shard.keys[k];
        zeros |= ~shard.keys[k];
      }
    }
    long idle = ones & zeros & ~leaves.get(0).flipMask();
    for (Leaf leaf : leaves) {
      while ((idle & leaf.flipMask()) != 0 && Long.bitCount(idle) > count) {
        idle ^= Long.highestOneBit(idle & leaf.flipMask());
      }
    }
    while (Long.bitCount(idle) > count) {
      idle ^= Long.highestOneBit(idle);
    }
    return idle;
  }

  /** Moves each entry to the shard of its key qubits, in place. */
  private void deal(int count) {
    SparseState[] old = shards;
    shards = Arrays.copyOf(old, count);
    for (int index = old.length; index < count; index++) {
      shards[index] = new SparseState();
    }
    for (int index = 0; index < old.length; index++) {
      SparseState shard = old[index];
      int size = shard.size;
      // What stays is added again, and never overtakes what is being read.
      shard.size = 0;
      for (int k = 0; k < size; k++) {
        long hash = (shard.keys[k] & keyQubits) * GOLDEN_RATIO;
        shards[(int) Math.multiplyHigh(hash >>> 1, 2L * count)].add(
            shard.keys[k], shard.re[k], shard.im[k]);
      }
      if (index >= count) {
        shards[0].droppedWeight += shard.droppedWeight;
      }
    }
    for (SparseState shard : shards) {
      shard.trim(SHARD_ENTRIES);
    }
  }

  @Override
  public double droppedWeight() {
    return Arrays.stream(shards).mapToDouble(shard -> shard.droppedWeight).sum();
  }

  @Override
  public ComplexVector first(int count) {
    double[] re = new double[count];
    double[] im = new double[count];
    for (SparseState shard : shards) {
      for (int k = 0; k < shard.size; k++) {
        if (shard.keys[k] < count) {
          re[(int) shard.keys[k]] = shard.re[k];
          im[(int) shard.keys[k]] = shard.im[k];
        }
      }
    }
    return ComplexVector.of(re, im);
  }

  @Override
  public void forEachNonZero(AmplitudeVisitor visitor) {
    PriorityQueue<Cursor> cursors = new PriorityQueue<>(Comparator.comparingLong(Cursor::key));
    Arrays.stream(shards).filter(shard -> shard.size > 0).map(Cursor::new).forEach(cursors::add);
    while (!cursors.isEmpty()) {
      Cursor least = cursors.remove();
      if (least.visitNext(visitor)) {
        cursors.add(least);
      }
    }
  }

  /** Writes what one {@link SparseState} would: no amplitude depends on how they are dealt. */
  @Override
  public void save(DataOutput out) throws IOException {
    if (nonZeros() > Integer.MAX_VALUE) {
      throw new IOException("it cannot hold " + nonZeros() + " non-zero amplitudes");
    }
    out.writeDouble(droppedWeight());
    out.writeInt((int) nonZeros());
    for (SparseState shard : shards) {
      shard.writeEntries(out);
    }
  }

  @Override
  public void load(DataInput in) throws IOException {
    double dropped = in.readDouble();
    int size = in.readInt();
    shards = new SparseState[shardsFor(size)];
    Arrays.setAll(shards, index -> new SparseState());
    shards[0].droppedWeight = dropped;
    keyQubits = shards.length == 1 ? 0 : UNSORTED;
    for (int k = 0; k < size; k++) {
      shards[k % shards.length].add(in.readLong(), in.readDouble(), in.readDouble());
    }
  }

  /** Reads a shard in ascending order of basis state. */
  private static final class Cursor {
    private final SparseState shard;
    private final int[] order;
    private int next;

    Cursor(SparseState shard) {
      this.shard = shard;
      order = shard.ascendingOrder();
    }

    long key() {
      return shard.keys[order[next]];
    }

    /** Returns whether more entries are left. */
    boolean visitNext(AmplitudeVisitor visitor) {
      int k = order[next++];
      visitor.visit(shard.keys[k], shard.re[k], shard.im[k]);
      return next < order.length;
    }
  }
}
