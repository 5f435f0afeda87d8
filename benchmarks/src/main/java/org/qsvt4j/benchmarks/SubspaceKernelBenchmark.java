package org.qsvt4j.benchmarks;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.emulator.internal.subspace.KernelChoice;
import org.qsvt4j.emulator.internal.subspace.SeriesRun;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.examples.EmWave;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.Plan;
import org.qsvt4j.solver.Solver;

/** Goal: the SIMD kernel is at least 2.5 times as fast as the scalar one on em-wave:nx=10. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class SubspaceKernelBenchmark {
  @Param({"ROWS", "SLICES"})
  public KernelChoice kernel;

  private SparseMatrix block;
  private ComplexVector b;
  private Angles angles;

  @Setup
  public void prepare() {
    Plan plan = Solver.defaults().plan(EmWave.of(10).problem());
    angles = plan.angles();
    block = Emulator.block(plan.oracle());
    b = plan.problem().rightHandSide();
  }

  @Benchmark
  public ComplexVector emWave() {
    return new SeriesRun(block, b, angles, Optional.of(kernel), 1).complete();
  }
}
