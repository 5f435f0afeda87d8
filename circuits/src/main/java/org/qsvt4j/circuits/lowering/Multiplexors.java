package org.qsvt4j.circuits.lowering;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.lowering.Diagrams.Node;

/** Lowers a run of multiplexors, which may share work on the selector qubits that none changes. */
final class Multiplexors {
  /** A table with at least this many steps, that fill a quarter of its keys, is a Gray code. */
  private static final int DENSE_STEPS = 2048;

  private static final int MAX_STEPS_TO_GROUP = 1 << 14;

  private final List<Multiplexor> run;

  /** The qubits that are read, with those that stay the same on top. */
  private final int[] order;

  private final int steady;

  private Multiplexors(List<Multiplexor> run) {
    this.run = run;
    long changed = run.stream().mapToLong(m -> 1L << m.target()).reduce(0, (a, b) -> a | b);
    int[] read =
        run.stream().flatMapToInt(m -> Arrays.stream(naturalOrder(m))).distinct().toArray();
    IntArrays.mergeSort(read, (a, b) -> Long.compare(changed >>> a & 1, changed >>> b & 1));
    order = read;
    steady = (int) Arrays.stream(read).filter(qubit -> (changed >>> qubit & 1) == 0).count();
  }

  static void lower(List<Multiplexor> run, Assembler out) {
    Multiplexors multiplexors = new Multiplexors(run);
    List<Consumer<Assembler>> ways = new ArrayList<>();
    ways.add(trial -> run.forEach(multiplexor -> multiplexors.lowerAlone(multiplexor, trial)));
    if (run.stream().mapToLong(m -> m.angles().steps()).sum() <= MAX_STEPS_TO_GROUP) {
      Diagrams diagrams = new Diagrams(multiplexors.order);
      List<Node> roots = run.stream().map(diagrams::of).toList();
      List<BitGroup> groups = BitGroup.find(diagrams, roots, multiplexors.steady);
      if (!groups.isEmpty()) {
        ways.add(trial -> multiplexors.lowerGrouped(diagrams, roots, groups, trial));
      }
    }
    out.cheapest(ways);
  }

  private static int[] naturalOrder(Multiplexor multiplexor) {
    Register all = multiplexor.selector().then(Register.ofMask(multiplexor.controls().mask()));
    return IntStream.range(0, all.size()).map(k -> all.get(all.size() - 1 - k)).toArray();
  }

  private void lowerAlone(Multiplexor multiplexor, Assembler out) {
    Native axis = Native.rotation(multiplexor.kind());
    AngleTable table = multiplexor.angles();
    int bits = multiplexor.selector().size();
    if (multiplexor.controls().count() == 0
        && bits <= GrayCode.MAX_BITS
        && table.steps() >= Math.max(DENSE_STEPS, (1 << bits) / 4)) {
      double[] angles = new double[1 << bits];
      for (int step = 0; step < table.steps(); step++) {
        int end = step + 1 < table.steps() ? (int) table.start(step + 1) : angles.length;
        Arrays.fill(angles, (int) table.start(step), end, table.angle(step));
      }
      GrayCode code = new GrayCode(angles);
      // A long table that repeats itself, as on a grid, is cheaper as a diagram.
      if (Arrays.stream(angles).distinct().limit(DENSE_STEPS / 16).count() == DENSE_STEPS / 16) {
        out.multiplex(
            axis, multiplexor.target(), IntArrays.reverse(naturalOrder(multiplexor)), code);
        return;
      }
    }
    RotationPlan plan = plan(multiplexor, order);
    if (multiplexor.angles().steps() <= MAX_STEPS_TO_GROUP || plan.cnots() > 4L * table.steps()) {
      RotationPlan natural = plan(multiplexor, naturalOrder(multiplexor));
      plan = natural.cnots() < plan.cnots() ? natural : plan;
    }
    plan.reordered().emit(out, axis, multiplexor.target());
  }

  private static RotationPlan plan(Multiplexor multiplexor, int[] order) {
    Diagrams diagrams = new Diagrams(order);
    return new RotationPlan(diagrams, diagrams.of(multiplexor));
  }

  private void lowerGrouped(
      Diagrams diagrams, List<Node> roots, List<BitGroup> groups, Assembler out) {
    int[] qubits = order.clone();
    Deque<Runnable> undo = new ArrayDeque<>();
    groups.forEach(group -> undo.push(group.compute(out, qubits)));
    Diagrams renamed = new Diagrams(qubits);
    for (int k = 0; k < run.size(); k++) {
      Node root = roots.get(k);
      for (BitGroup group : groups) {
        root = group.summarized(diagrams, root);
      }
      Diagrams own = new Diagrams(renamed.support(root));
      new RotationPlan(own, own.copy(root, renamed))
          .reordered()
          .emit(out, Native.rotation(run.get(k).kind()), run.get(k).target());
    }
    out.chain.clear();
    undo.forEach(Runnable::run);
  }
}
