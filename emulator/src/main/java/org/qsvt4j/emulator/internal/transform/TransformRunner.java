package org.qsvt4j.emulator.internal.transform;

import java.util.Optional;
import java.util.function.Supplier;
import org.qsvt4j.circuits.SingularValueTransform;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Progress;
import org.qsvt4j.emulator.internal.checkpoint.Checkpoint;
import org.qsvt4j.emulator.internal.checkpoint.Supervisor;
import org.qsvt4j.emulator.internal.sparse.BlockExtraction;
import org.qsvt4j.emulator.internal.sparse.StagedRun;
import org.qsvt4j.emulator.internal.subspace.KernelChoice;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** Applies the transforms of one circuit, each by the {@link TransformMethod} that suits it. */
public final class TransformRunner implements StagedRun.BlockProduct {
  private final Backend asked;
  private final int threads;
  private final Progress progress;

  /** A checkpoint holds one run, so it serves the first transform that a circuit applies. */
  private Supplier<Optional<Checkpoint>> checkpoint;

  private Backend used;

  public TransformRunner(
      Backend asked, int threads, Progress progress, Supplier<Optional<Checkpoint>> checkpoint) {
    this.asked = asked;
    this.threads = threads;
    this.progress = progress;
    this.checkpoint = checkpoint;
    used = asked == Backend.AUTO ? Backend.SUBSPACE : asked;
  }

  /** Returns the backend that applied the last transform. */
  public Backend backend() {
    return used;
  }

  /** Returns the block whose {@link TransformRun} gives a transform or its adjoint. */
  public static SparseMatrix block(SingularValueTransform transform, boolean adjoint, int threads) {
    SparseMatrix block = BlockExtraction.of(transform.oracle(), threads);
    // At an odd degree the adjoint swaps the singular vectors.
    return adjoint && transform.phases().degree() % 2 == 1 ? block.adjoint() : block;
  }

  /** Returns the factor on the result of that run. */
  public static Complex phase(SingularValueTransform transform, boolean adjoint) {
    return adjoint ? transform.phase().conjugate() : transform.phase();
  }

  @Override
  public ComplexVector apply(
      SingularValueTransform transform, boolean adjoint, ComplexVector vector) {
    PhaseSequence phases = transform.phases();
    if (phases.degree() == 0) {
      return vector.times(phase(transform, adjoint).times(phases.polynomialAt(0)[0]));
    }
    Optional<Checkpoint> file = checkpoint.get();
    checkpoint = Optional::empty;
    if (threads > 1 && asked != Backend.SPECTRAL) {
      KernelChoice.warmUpInBackground((double) vector.size() * phases.degree());
    }
    SparseMatrix block = block(transform, adjoint, threads);
    Optional<TransformMethod> resumed =
        file.flatMap(Checkpoint::stateName).flatMap(name -> TransformMethod.writing(name, asked));
    TransformMethod method = resumed.orElseGet(() -> choose(block, phases));
    if (resumed.isPresent() && method == TransformMethod.ROTATIONS) {
      adviseOnResuming(block, phases, file.orElseThrow().stepsDone());
    }
    used = method.backend();
    Supervisor supervisor =
        new Supervisor(progress, file.map(opened -> opened.holding(method.stateName, asked)));
    TransformRun run = method.start(block, vector, phases, threads);
    supervisor.supervise(run);
    return run.result().times(phase(transform, adjoint));
  }

  private void adviseOnResuming(SparseMatrix block, PhaseSequence phases, long done) {
    BlockProfile profile = BlockProfile.of(block, phases.degree());
    double left = 1 - (double) done / phases.degree();
    double anew = TransformMethod.fastest(asked, () -> profile, phases).seconds(profile, phases);
    if (left * TransformMethod.ROTATIONS.seconds(profile, phases) > Math.max(1, 2 * anew)) {
      progress.notice(
          "this checkpoint goes on angle by angle, which is slow; starting anew without it would be"
              + " quicker");
    }
  }

  private TransformMethod choose(SparseMatrix block, PhaseSequence phases) {
    TransformMethod method =
        TransformMethod.fastest(asked, () -> BlockProfile.of(block, phases.degree()), phases);
    if (method == TransformMethod.ROTATIONS) {
      progress.notice(
          "the series of degree "
              + phases.degree()
              + " is too large for the memory, so the angles are applied one by one. That is"
              + " slower, and loses digits where a singular value of the block is 1");
    }
    return method;
  }
}
