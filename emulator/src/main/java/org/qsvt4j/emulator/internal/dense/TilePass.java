package org.qsvt4j.emulator.internal.dense;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.emulator.internal.SubsetWorkers;

/**
 * One pass over the state for many gates. A tile is the amplitudes that differ only in some chosen
 * qubits, among them every target; it is gathered into the cache, meets all the gates, and goes
 * back.
 */
final class TilePass {
  private final TileLayout layout;
  private final long tileQubits;
  private final long flipMask;
  private final KernelCall[] calls;
  private final long work;

  private TilePass(List<BranchedGate> gates, long targets, TileLayout layout) {
    this.layout = layout;
    tileQubits = fill(targets, sharedControls(gates), layout);
    Register tile = Register.ofMask(tileQubits);
    List<KernelCall> list = new ArrayList<>();
    long flips = 0;
    for (BranchedGate gate : gates) {
      KernelCall.addAll(gate, tile, layout, list);
      flips |= gate.flipMask();
    }
    flipMask = flips;
    calls = list.toArray(new KernelCall[0]);
    long sum = 0;
    for (KernelCall call : calls) {
      sum += call.work();
    }
    work = sum;
  }

  /**
   * Removes from the steps, which start with a gate, all that one pass can run: each gate whose
   * target finds room in the tile, and that commutes with the steps that stay behind before it.
   */
  static TilePass take(Deque<DenseStep> steps, TileLayout layout) {
    List<BranchedGate> gates = new ArrayList<>();
    long targets = (1L << layout.runQubits()) - 1;
    long waitingFlips = 0;
    long waitingUses = 0;
    Deque<DenseStep> waiting = new ArrayDeque<>();
    while (!steps.isEmpty() && waitingFlips != layout.qubitMask()) {
      DenseStep step = steps.removeFirst();
      if (step instanceof BranchedGate gate
          && (gate.flipMask() & waitingUses) == 0
          && (gate.qubitMask() & waitingFlips) == 0
          && Long.bitCount(targets | gate.flipMask()) <= layout.tileQubits()) {
        gates.add(gate);
        targets |= gate.flipMask();
      } else {
        waiting.push(step);
        waitingFlips |= step.flipMask();
        waitingUses |= step.qubitMask();
      }
    }
    waiting.forEach(steps::addFirst);
    return new TilePass(gates, targets, layout);
  }

  private static long sharedControls(List<BranchedGate> gates) {
    long ones = -1;
    long zeros = -1;
    for (BranchedGate gate : gates) {
      for (Branch branch : gate.branches) {
        ones &= branch.value;
        zeros &= branch.mask & ~branch.value;
      }
    }
    return ones | zeros;
  }

  /** Fills the tile with the lowest qubits. A control left outside rules out half of the tiles. */
  private static long fill(long targets, long controls, TileLayout layout) {
    long tile = targets;
    while (Long.bitCount(tile) < layout.tileQubits()) {
      long preferred = layout.qubitMask() & ~tile & ~controls;
      tile |= Long.lowestOneBit(preferred != 0 ? preferred : ~tile);
    }
    return tile;
  }

  void run(Amplitudes state, DenseKernel kernel, SubsetWorkers workers) {
    KernelWarmUp.before(work << Long.bitCount(state.reached() & ~tileQubits), kernel);
    boolean inPlace = tileQubits == (1L << layout.tileQubits()) - 1;
    workers.forEachSubset(
        state.reached() & ~tileQubits,
        work,
        (worker, start) -> {
          if (inPlace) {
            apply(kernel, start, state.chunk(start), state.position(start));
          } else if (actsOn(start)) {
            copy(state, start, worker, true);
            apply(kernel, start, state.scratch(), state.scratchPosition(worker));
            copy(state, start, worker, false);
          }
        });
    state.reach(flipMask);
  }

  private boolean actsOn(long start) {
    for (KernelCall call : calls) {
      if (call.actsOn(start)) {
        return true;
      }
    }
    return false;
  }

  private void apply(DenseKernel kernel, long start, double[] array, int position) {
    for (KernelCall call : calls) {
      if (call.actsOn(start)) {
        call.run(kernel, array, position);
      }
    }
  }

  private void copy(Amplitudes state, long start, int worker, boolean gather) {
    long run = Long.lowestOneBit(~tileQubits);
    long scattered = tileQubits & -run;
    int length = 2 * (int) run;
    double[] buffer = state.scratch();
    int at = state.scratchPosition(worker);
    long subset = 0;
    do {
      long index = start | subset;
      if (gather) {
        System.arraycopy(state.chunk(index), state.position(index), buffer, at, length);
      } else {
        System.arraycopy(buffer, at, state.chunk(index), state.position(index), length);
      }
      at += length;
      subset = (subset - scattered) & scattered;
    } while (subset != 0);
  }
}
