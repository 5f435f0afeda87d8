package org.qsvt4j.emulator.internal.transform;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.internal.spectral.SpectralRun;
import org.qsvt4j.emulator.internal.subspace.RotationRun;
import org.qsvt4j.emulator.internal.subspace.SeriesRun;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.estimation.internal.curves.PhaseFacts;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** The ways to apply a transform by its oracle's block, and how long each takes. */
public enum TransformMethod {
  SERIES(Backend.SUBSPACE, "subspace series"),
  ROTATIONS(Backend.SUBSPACE, "subspace"),
  SPECTRAL(Backend.SPECTRAL, "spectral");

  /** What a core needs of each step, to gain from sharing it. */
  private static final double SHARED_STEP_NANOS = 500;

  /** What the JIT compiler takes for multiplying out angles at singular values. */
  private static final double SPECTRAL_START_SECONDS = 0.1;

  private final Backend backend;

  /** What a checkpoint calls the state. */
  final String stateName;

  TransformMethod(Backend backend, String stateName) {
    this.backend = backend;
    this.stateName = stateName;
  }

  /** Returns whether a backend applies transforms by their blocks, at least where it can. */
  public static boolean isUsedBy(Backend asked) {
    return Arrays.stream(values()).anyMatch(method -> method.serves(asked));
  }

  /**
   * Returns the method with the least predicted time, among those of a backend. The profile is
   * asked for only if there is a choice.
   */
  public static TransformMethod fastest(
      Backend asked, Supplier<BlockProfile> profile, PhaseSequence phases) {
    // The series is the more accurate, so it runs wherever it fits.
    TransformMethod callByCall = SeriesRun.fits(phases.degree()) ? SERIES : ROTATIONS;
    if (asked != Backend.AUTO) {
      return SPECTRAL.serves(asked) ? SPECTRAL : callByCall;
    }
    BlockProfile block = profile.get();
    return SPECTRAL.seconds(block, phases) < callByCall.seconds(block, phases)
        ? SPECTRAL
        : callByCall;
  }

  /** Returns the method of a backend that writes a state. */
  static Optional<TransformMethod> writing(String stateName, Backend asked) {
    return Arrays.stream(values())
        .filter(method -> method.stateName.equals(stateName) && method.serves(asked))
        .findFirst();
  }

  private boolean serves(Backend asked) {
    return asked == Backend.AUTO || asked == backend;
  }

  public Backend backend() {
    return backend;
  }

  /** Returns the predicted time on this machine, to within a factor of about three. */
  public double seconds(BlockProfile block, PhaseSequence phases) {
    int cores = BlockProfile.CORES;
    double calls = (double) phases.degree();
    double sharing = Math.max(1, Math.min(cores, block.stepNanos() / SHARED_STEP_NANOS));
    return switch (this) {
      case SERIES ->
          SeriesRun.seriesSeconds(phases.degree()) / Math.sqrt(cores)
              + 1e-9 * calls * block.stepNanos() / sharing;
      case ROTATIONS -> 1e-9 * calls * RotationRun.stepNanos(block.stepNanos(), block.rows());
      case SPECTRAL ->
          SPECTRAL_START_SECONDS
              + block.svdSeconds()
              + PhaseFacts.secondsToEvaluate(phases, (long) block.singularValues()) / cores;
    };
  }

  TransformRun start(SparseMatrix block, ComplexVector input, PhaseSequence phases, int threads) {
    return switch (this) {
      case SERIES -> new SeriesRun(block, input, phases, Optional.empty(), threads);
      case ROTATIONS -> new RotationRun(block, input, phases);
      case SPECTRAL -> new SpectralRun(block, input, phases, threads);
    };
  }
}
