package org.qsvt4j.emulator;

import java.util.Objects;
import java.util.Optional;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.emulator.internal.BlockExtraction;
import org.qsvt4j.emulator.internal.SparseState;
import org.qsvt4j.emulator.internal.SubspaceKernel;
import org.qsvt4j.emulator.internal.SubspaceRun;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** Runs circuits from |0…0⟩. It sees only gates, so a wrong oracle gives a wrong answer. */
public final class Emulator {
  private final Backend backend;
  private final Progress progress;

  private Emulator(Backend backend, Progress progress) {
    this.backend = Objects.requireNonNull(backend);
    this.progress = Objects.requireNonNull(progress);
  }

  public static Emulator of(Backend backend) {
    return new Emulator(backend, Progress.NONE);
  }

  public Emulator withProgress(Progress progress) {
    return new Emulator(backend, progress);
  }

  /** Returns the block ⟨0|U|0⟩ of an oracle, by running its gates on each basis state. */
  public static SparseMatrix block(BlockEncoding oracle) {
    return BlockExtraction.of(oracle);
  }

  /** Runs a circuit, and keeps the first 2^systemQubits amplitudes. */
  public Emulation postselect(Circuit circuit, int systemQubits) {
    Optional<QsvtCircuit> qsvt =
        QsvtCircuit.recognize(circuit)
            .filter(parts -> parts.oracle().systemQubits() == systemQubits);
    if (backend == Backend.SUBSPACE || (backend == Backend.AUTO && qsvt.isPresent())) {
      QsvtCircuit parts =
          qsvt.orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "the subspace backend runs only QSVT circuits; use another backend"));
      ComplexVector b =
          SparseState.run(parts.preparation(), Progress.NONE).first(1 << systemQubits);
      ComplexVector plain =
          new SubspaceRun(block(parts.oracle()), b, SubspaceKernel.best())
              .run(parts.angles(), progress);
      return new Emulation(plain.times(parts.gain(Math.pow(plain.norm(), 2))), Backend.SUBSPACE, 0);
    }
    SparseState state = SparseState.run(circuit, progress);
    return new Emulation(state.first(1 << systemQubits), Backend.SPARSE, state.droppedWeight());
  }
}
