package org.qsvt4j.emulator.internal.strange;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.internal.TableExpansion;
import org.qsvt4j.emulator.Progress;
import org.qsvt4j.emulator.internal.Engine;
import org.qsvt4j.linalg.ComplexVector;
import org.redfx.strange.Block;
import org.redfx.strange.BlockGate;
import org.redfx.strange.Complex;
import org.redfx.strange.Program;
import org.redfx.strange.Step;
import org.redfx.strange.local.SimpleQuantumExecutionEnvironment;

/**
 * A state on which Strange does all the arithmetic. Strange keeps every intermediate state and adds
 * steps in quadratic time, so it is given short programs that pass the state along.
 */
public final class StrangeState implements Engine {
  private static final int MAX_QUBITS = 16;

  /** Single precision leaves an error of about 2e-3 after this many gates. */
  private static final long MAX_GATES = 1_000_000;

  private static final double SECONDS_PER_GATE_AND_AMPLITUDE = 4e-6;
  private static final double MAX_SECONDS = 600;
  private static final int STEPS_PER_PROGRAM = 48;

  private final int qubits;
  private Complex[] amplitudes;

  private StrangeState(int qubits) {
    this.qubits = Math.max(1, qubits);
    amplitudes = zeroState();
  }

  public static StrangeState forCircuit(Circuit circuit, Progress progress) {
    long gates = circuit.gateCount();
    double seconds = SECONDS_PER_GATE_AND_AMPLITUDE * Math.scalb((double) gates, circuit.qubits());
    if (circuit.qubits() > MAX_QUBITS) {
      throw refusal("runs at most %d qubits, and the circuit has %d", MAX_QUBITS, circuit.qubits());
    }
    if (gates > MAX_GATES) {
      throw refusal(
          "works in single precision, which is useless past %d gates, and the circuit has %d",
          MAX_GATES, gates);
    }
    if (seconds > MAX_SECONDS) {
      throw refusal(
          "is too slow for %d gates on %d qubits: about %.0f minutes, and the limit is %.0f",
          gates, circuit.qubits(), seconds / 60, MAX_SECONDS / 60);
    }
    progress.notice(
        String.format(
            Locale.ROOT,
            "strange works in single precision; expect an error near %.0e in the state",
            1e-7 * Math.sqrt(gates + 1.0) + 2e-9 * gates));
    return new StrangeState(circuit.qubits());
  }

  private static IllegalArgumentException refusal(String cause, Object... values) {
    return new IllegalArgumentException(
        "the strange backend "
            + String.format(Locale.ROOT, cause, values)
            + "; use another backend");
  }

  @Override
  public int batchSize() {
    return 16;
  }

  @Override
  public Runnable prepare(List<Leaf> leaves) {
    return () -> {
      List<Step> steps = new ArrayList<>();
      for (Leaf leaf : leaves) {
        TableExpansion.expand(
            leaf,
            gate -> {
              steps.addAll(StrangeSteps.of(gate));
              if (steps.size() >= STEPS_PER_PROGRAM) {
                run(steps);
                steps.clear();
              }
            });
      }
      run(steps);
    };
  }

  private void run(List<Step> steps) {
    Program program = new Program(qubits);
    program.addStep(exchange(ignored -> amplitudes));
    steps.forEach(program::addStep);
    // Strange ends by sampling, which throws once rounding has lowered the norm.
    program.addStep(
        exchange(
            result -> {
              amplitudes = result.clone();
              return zeroState();
            }));
    new SimpleQuantumExecutionEnvironment().runProgram(program);
  }

  /** Returns a step that is handed Strange's state and replaces it. */
  private Step exchange(UnaryOperator<Complex[]> replace) {
    return new Step(
        new BlockGate<org.redfx.strange.Gate>(new Block(qubits), 0) {
          @Override
          public Complex[] applyOptimize(Complex[] state) {
            return replace.apply(state);
          }
        });
  }

  private Complex[] zeroState() {
    Complex[] state = new Complex[1 << qubits];
    Arrays.setAll(state, k -> new Complex(k == 0 ? 1 : 0));
    return state;
  }

  @Override
  public ComplexVector first(int count) {
    return ComplexVector.of(
        IntStream.range(0, count).mapToDouble(k -> amplitudes[k].r).toArray(),
        IntStream.range(0, count).mapToDouble(k -> amplitudes[k].i).toArray());
  }

  @Override
  public void forEachNonZero(AmplitudeVisitor visitor) {
    for (int k = 0; k < amplitudes.length; k++) {
      if (amplitudes[k].r != 0 || amplitudes[k].i != 0) {
        visitor.visit(k, amplitudes[k].r, amplitudes[k].i);
      }
    }
  }

  @Override
  public void save(DataOutput out) throws IOException {
    for (Complex amplitude : amplitudes) {
      out.writeFloat(amplitude.r);
      out.writeFloat(amplitude.i);
    }
  }

  @Override
  public void load(DataInput in) throws IOException {
    for (int k = 0; k < amplitudes.length; k++) {
      amplitudes[k] = new Complex(in.readFloat(), in.readFloat());
    }
  }
}
