package org.qsvt4j.emulator.internal.sparse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.SingularValueTransform;
import org.qsvt4j.emulator.internal.checkpoint.Supervisor;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/**
 * Finds the post-selected amplitudes of a circuit that holds transforms. Its {@link Stages} run on
 * a sparse state: the gates one by one, and each transform as its block.
 */
public final class StagedRun {
  /** Multiplies a vector by the block of a transform's nodes, or of their adjoint. */
  @FunctionalInterface
  public interface BlockProduct {
    ComplexVector apply(SingularValueTransform transform, boolean adjoint, ComplexVector vector);
  }

  private final BlockProduct product;
  private SparseState state = SparseState.zero();
  private double weightAtStart;
  private OptionalDouble plainProbability = OptionalDouble.empty();

  private StagedRun(BlockProduct product) {
    this.product = product;
  }

  /** Runs a circuit, or returns nothing if it has to run gate by gate. */
  public static Optional<StagedRun> of(Circuit circuit, int systemQubits, BlockProduct product) {
    Optional<List<Stages.Stage>> stages = Stages.of(circuit, systemQubits);
    StagedRun run = new StagedRun(product);
    return stages.isPresent() && stages.get().stream().allMatch(run::apply)
        ? Optional.of(run)
        : Optional.empty();
  }

  public ComplexVector amplitudes(int systemQubits) {
    return state.first(1 << systemQubits);
  }

  /** Returns the success probability before amplification, if there was any. */
  public OptionalDouble plainProbability() {
    return plainProbability;
  }

  private boolean apply(Stages.Stage stage) {
    if (stage instanceof Stages.Gates gates) {
      gates.program().steps().accept(this::apply);
      return true;
    }
    if (stage instanceof Stages.Start start) {
      Controls controls = start.rounds().placement().controls();
      weightAtStart = weight(controls);
      return state.isZeroOn(start.rounds().ownMask(), controls);
    }
    if (stage instanceof Stages.Rounds rounds) {
      amplify(rounds);
      return true;
    }
    Stages.Transform transform = (Stages.Transform) stage;
    if (!state.isZeroOn(transform.closedMask(), transform.placement().controls())) {
      return false;
    }
    transform(transform);
    return true;
  }

  private void apply(SparseStep step) {
    Supervisor.stopIfInterrupted();
    step.applyTo(state);
  }

  private double weight(Controls controls) {
    double sum = 0;
    for (int k = 0; k < state.size; k++) {
      if (controls.holdAt(state.keys[k])) {
        sum += state.re[k] * state.re[k] + state.im[k] * state.im[k];
      }
    }
    return sum;
  }

  private void amplify(Stages.Rounds rounds) {
    Controls controls = rounds.placement().controls();
    state.keepZeros(rounds.closedMask());
    if (weightAtStart > 0) {
      plainProbability = OptionalDouble.of(weight(controls) / weightAtStart);
      double gain = rounds.solver().gain(plainProbability.getAsDouble());
      for (int k = 0; k < state.size; k++) {
        if (controls.holdAt(state.keys[k])) {
          state.multiply(k, gain, 0);
        }
      }
    }
  }

  /** Each value of the other qubits is a branch, with a vector of its own on the system. */
  private void transform(Stages.Transform stage) {
    Register system = stage.system();
    BlockExtraction.requireSize(system.size());
    SparseState next = new SparseState();
    Map<Long, double[][]> branches = new LinkedHashMap<>();
    state.keepZeros(stage.closedMask());
    for (int k = 0; k < state.size; k++) {
      long key = state.keys[k];
      if (stage.placement().controls().holdAt(key)) {
        double[][] parts =
            branches.computeIfAbsent(
                key & ~system.mask(), rest -> new double[2][1 << system.size()]);
        parts[0][(int) system.extract(key)] = state.re[k];
        parts[1][(int) system.extract(key)] = state.im[k];
      } else {
        next.add(key, state.re[k], state.im[k]);
      }
    }
    state = next;
    Branch last = null;
    for (Map.Entry<Long, double[][]> branch : branches.entrySet()) {
      ComplexVector input = ComplexVector.of(branch.getValue()[0], branch.getValue()[1]);
      Optional<ComplexVector> known = last == null ? Optional.empty() : last.outputFor(input);
      ComplexVector output =
          known.orElseGet(
              () -> product.apply(stage.transform(), stage.placement().adjoint(), input));
      last = new Branch(input, output);
      for (int i = 0; i < output.size(); i++) {
        if (output.re(i) != 0 || output.im(i) != 0) {
          state.add(branch.getKey() | system.deposit(i), output.re(i), output.im(i));
        }
      }
    }
  }

  private record Branch(ComplexVector input, ComplexVector output) {
    /** Branches often differ by a factor alone, which spares a run. */
    Optional<ComplexVector> outputFor(ComplexVector other) {
      Complex factor = input.dot(other).times(1 / Math.pow(input.norm(), 2));
      return input.times(factor).relativeDistance(other) <= 0x1p-50
          ? Optional.of(output.times(factor))
          : Optional.empty();
    }
  }
}
