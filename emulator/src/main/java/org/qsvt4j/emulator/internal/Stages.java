package org.qsvt4j.emulator.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.SingularValueTransform;
import org.qsvt4j.circuits.SolverCircuit;
import org.qsvt4j.circuits.internal.Idioms;
import org.qsvt4j.circuits.internal.LeafCounter;

/**
 * Cuts a circuit into single gates and whole transforms, wherever those stand in its tree.
 *
 * <p>A transform can be replaced by its block if its ancillas and signal are post-selected and no
 * later gate changes them, since what it leaves outside the block can then never come back.
 */
final class Stages {
  /** With more gates than this around its transforms, a circuit is better run gate by gate. */
  private static final int MAX_STAGES = 1 << 22;

  /** One step of a circuit. */
  sealed interface Stage {
    /** Returns the qubits whose value it can change. */
    long flipMask();

    /** Returns the qubits that must be zero before it and are post-selected after it. */
    default long closedMask() {
      return 0;
    }
  }

  /** One leaf, on the outermost circuit's qubits. */
  record Single(Leaf leaf) implements Stage {
    @Override
    public long flipMask() {
      return leaf.flipMask();
    }
  }

  /** A transform, with its own control among the placement's. */
  record Transform(SingularValueTransform transform, Placement placement) implements Stage {
    Register system() {
      return placement.wires().slice(0, transform.oracle().systemQubits());
    }

    @Override
    public long flipMask() {
      return placement.wires().slice(0, transform.oracle().qubits() + 1).mask();
    }

    @Override
    public long closedMask() {
      return flipMask() & ~system().mask();
    }
  }

  /** The rounds that amplify the stages of a solver, which end just before it. */
  record Rounds(SolverCircuit solver, Placement placement) implements Stage {
    @Override
    public long flipMask() {
      return 0;
    }

    long ownMask() {
      return placement.wires().slice(0, solver.oracle().qubits() + 1).mask();
    }

    @Override
    public long closedMask() {
      return ownMask() & ~placement.wires().slice(0, solver.solutionQubits()).mask();
    }
  }

  /** Marks where an amplified solver starts. The formula for its gain needs all its qubits zero. */
  record Start(Rounds rounds) implements Stage {
    @Override
    public long flipMask() {
      return 0;
    }
  }

  private final List<Stage> stages = new ArrayList<>();

  private Stages() {}

  /** Returns nothing if the circuit has no transform, or one that cannot be replaced. */
  static Optional<List<Stage>> of(Circuit circuit, int systemQubits) {
    Stages cut = new Stages();
    if (!cut.add(circuit, Placement.outermost(circuit))
        || cut.stages.stream().noneMatch(Transform.class::isInstance)) {
      return Optional.empty();
    }
    long open = (1L << systemQubits) - 1;
    for (int k = cut.stages.size() - 1; k >= 0; k--) {
      Stage stage = cut.stages.get(k);
      if ((stage.closedMask() & open) != 0) {
        return Optional.empty();
      }
      open |= stage.flipMask();
    }
    return Optional.of(cut.stages);
  }

  private boolean add(Circuit body, Placement placement) {
    List<Op> ops = body.ops();
    List<Part> parts = new ArrayList<>();
    for (int k = 0; k < ops.size(); ) {
      Optional<SingularValueTransform> transform = Idioms.transformAt(ops, k);
      Optional<SolverCircuit> amplified =
          placement.adjoint() ? Optional.empty() : Idioms.amplifiedAt(ops, k);
      if (transform.isPresent()) {
        Placement inner = placement.when(transform.get().control());
        parts.add(() -> stages.add(new Transform(transform.get(), inner)));
        k += transform.get().ops().size();
      } else if (amplified.isPresent()) {
        parts.add(() -> addAmplified(amplified.get(), placement));
        k += 2;
      } else {
        Op op = ops.get(k++);
        parts.add(() -> addOp(op, placement));
      }
    }
    if (placement.adjoint()) {
      Collections.reverse(parts);
    }
    return parts.stream().allMatch(Part::add);
  }

  private boolean addAmplified(SolverCircuit solver, Placement placement) {
    Rounds rounds = new Rounds(solver, placement.when(solver.transform().control()));
    return stages.add(new Start(rounds))
        && add(solver.withRounds(0).circuit(), placement)
        && stages.add(rounds);
  }

  private boolean addOp(Op op, Placement placement) {
    if (op instanceof Leaf leaf) {
      return stages.add(new Single(placement.place(leaf))) && stages.size() <= MAX_STAGES;
    }
    if (op instanceof Call call) {
      return add(call.body(), placement.enter(call));
    }
    if (!(op instanceof Repeat repeat)) {
      return false;
    }
    long rounds = LeafCounter.count(repeat.body(), leaf -> 1) == 0 ? 0 : repeat.times();
    boolean fits = rounds <= MAX_STAGES;
    for (long round = 0; fits && round < rounds; round++) {
      fits = add(repeat.body(), placement);
    }
    return fits;
  }

  /** Adds its stages, and returns whether that was possible. */
  private interface Part {
    boolean add();
  }
}
