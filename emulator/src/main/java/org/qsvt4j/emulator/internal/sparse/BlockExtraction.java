package org.qsvt4j.emulator.internal.sparse;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.emulator.internal.BackgroundTask;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Finds an oracle's block by running its gates on every basis state of the system register. A
 * transform among them is applied by its own block.
 */
public final class BlockExtraction {
  private static final int MAX_SYSTEM_QUBITS = 27;

  /** The rounding of one gate. Over many it adds up as a random walk. */
  private static final double GATE_NOISE = 0x1p-53;

  /** The threads share ranges of columns, which do not depend on their number. */
  private static final int MAX_RANGES = 64;

  /** A range has at least about this many columns times leaves. */
  private static final long MIN_RANGE_WORK = 1 << 13;

  private static final int MIN_RANGE_COLUMNS = 64;
  private static final int REMEMBERED = 2;

  /** The last few blocks. A check of an oracle and its run need the same one. */
  private static final Deque<SoftReference<Found>> RECENT = new ArrayDeque<>();

  private record Found(Circuit circuit, int systemQubits, SparseMatrix block) {}

  /**
   * A program, and the ancillas that it is the last to change. At 1, they cannot reach the block.
   */
  record Phase(SparseProgram program, long settled) {}

  /** What each {@link ColumnRun} follows. An amplitude below the noise counts as zero. */
  record Recipe(List<Phase> phases, int qubits, int size, double noise) {}

  private BlockExtraction() {}

  public static SparseMatrix of(BlockEncoding oracle, int threads) {
    requireSize(oracle.systemQubits());
    return recall(oracle).orElseGet(() -> remember(oracle, extract(oracle, threads)));
  }

  static void requireSize(int systemQubits) {
    if (systemQubits > MAX_SYSTEM_QUBITS) {
      throw new IllegalArgumentException(
          "a block has at most " + MAX_SYSTEM_QUBITS + " system qubits, not " + systemQubits);
    }
  }

  /** Lets go of the blocks that were kept. */
  public static synchronized void forget() {
    RECENT.clear();
  }

  private static synchronized Optional<SparseMatrix> recall(BlockEncoding oracle) {
    return RECENT.stream()
        .map(SoftReference::get)
        .filter(found -> found != null && found.systemQubits() == oracle.systemQubits())
        .filter(found -> found.circuit().equals(oracle.circuit()))
        .findFirst()
        .map(Found::block);
  }

  private static synchronized SparseMatrix remember(BlockEncoding oracle, SparseMatrix block) {
    RECENT.addFirst(new SoftReference<>(new Found(oracle.circuit(), oracle.systemQubits(), block)));
    if (RECENT.size() > REMEMBERED) {
      RECENT.removeLast();
    }
    return block;
  }

  private static SparseMatrix extract(BlockEncoding oracle, int threads) {
    Optional<List<Stages.Stage>> withTransforms = Stages.ofOracle(oracle);
    try {
      if (withTransforms.isPresent()) {
        return extract(oracle, withTransforms.get(), threads);
      }
    } catch (TransformStep.AncillasInUse e) {
      // Only its gates say what a transform does there.
    }
    return extract(oracle, Stages.ofGates(oracle.circuit()), threads);
  }

  private static SparseMatrix extract(
      BlockEncoding oracle, List<Stages.Stage> stages, int threads) {
    int size = 1 << oracle.systemQubits();
    double leaves = stages.stream().mapToDouble(stage -> (double) stage.leaves()).sum();
    Recipe recipe =
        new Recipe(
            phases(stages, oracle.ancillaMask(), threads),
            oracle.qubits(),
            size,
            GATE_NOISE * Math.sqrt(leaves));
    double most = Math.min(size / (double) MIN_RANGE_COLUMNS, size * leaves / MIN_RANGE_WORK);
    int ranges = Integer.highestOneBit((int) Math.max(1, Math.min(MAX_RANGES, most)));
    int width = size / ranges;
    SparseMatrix.Builder block = SparseMatrix.builder(size, size);
    if (threads == 1 || ranges == 1) {
      for (int from = 0; from < size; from += width) {
        new ColumnRun(recipe, from, from + width).addTo(block);
      }
      return block.build();
    }
    // A block keeps its entries in one order, whichever order they are added in.
    try (BackgroundTask<SparseMatrix.Builder> task =
        new BackgroundTask<>(
            threads,
            () -> {
              IntStream.range(0, ranges)
                  .parallel()
                  .mapToObj(range -> new ColumnRun(recipe, range * width, (range + 1) * width))
                  .forEach(run -> addSafely(run, block));
              return block;
            })) {
      return task.await(() -> {}).build();
    }
  }

  private static void addSafely(ColumnRun run, SparseMatrix.Builder block) {
    synchronized (block) {
      run.addTo(block);
    }
  }

  private static List<Phase> phases(List<Stages.Stage> stages, long ancillas, int threads) {
    List<Phase> phases = new ArrayList<>();
    long open = ancillas;
    for (int k = stages.size() - 1; k >= 0; k--) {
      SparseProgram program =
          stages.get(k) instanceof Stages.Transform transform
              ? SparseProgram.of(new TransformStep(transform, threads), transform.flipMask())
              : ((Stages.Gates) stages.get(k)).program();
      phases.add(new Phase(program, open & program.flipMask()));
      open &= ~program.flipMask();
    }
    Collections.reverse(phases);
    return phases;
  }
}
