package org.qsvt4j.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.linalg.SparseMatrix;

/** Names the usual mistakes in an oracle whose block is not A/α. */
final class MistakeFinder {
  /** Simplest first, since a symmetry of A makes some of them alike. */
  private static final List<Diagnosis> FORMS =
      List.of(Diagnosis.NONE, Diagnosis.TRANSPOSE, Diagnosis.CONJUGATE, Diagnosis.ADJOINT);

  /**
   * One explanation.
   *
   * @param faults how many things are wrong at once
   * @param ratio the size of the block relative to A
   */
  record Mistake(Diagnosis diagnosis, int faults, double ratio, String description) {}

  private final SparseMatrix a;
  private final List<Mistake> found = new ArrayList<>();

  private MistakeFinder(SparseMatrix a) {
    this.a = a;
  }

  /** Returns the explanation with the fewest faults. A's largest entry must have magnitude 1. */
  static Optional<Mistake> find(SparseMatrix a, SparseMatrix block, BlockEncoding oracle) {
    MistakeFinder finder = new MistakeFinder(a);
    finder.tryForms(block, false, "");
    if (oracle.systemQubits() > 1) {
      finder.tryForms(
          block,
          true,
          "its system qubits in reverse order (qubit 0 must be the least significant)");
    }
    if (finder.found.isEmpty() && oracle.ancillas() > 0) {
      finder.tryForms(
          Emulator.block(mirrored(oracle)),
          false,
          "all its qubits in reverse order (the system must come first, least significant first)");
    }
    return finder.simplest();
  }

  private static BlockEncoding mirrored(BlockEncoding oracle) {
    int last = oracle.qubits() - 1;
    Register wires = Register.of(IntStream.rangeClosed(0, last).map(q -> last - q).toArray());
    Call call = new Call(oracle.circuit(), wires, false, Controls.NONE);
    return new BlockEncoding(Circuit.of("mirrored", last + 1, call), oracle.systemQubits(), 1);
  }

  private void tryForms(SparseMatrix block, boolean reversed, String order) {
    for (Diagnosis form : FORMS) {
      if (a.isReal() && (form == Diagnosis.CONJUGATE || form == Diagnosis.ADJOINT)) {
        continue;
      }
      BlockReading reading = new BlockReading(a, block, form, reversed);
      if (reading.matches(reading.ratio(), reading.phase())) {
        found.add(describe(reading, form, order));
      }
    }
  }

  private static Mistake describe(BlockReading reading, Diagnosis form, String order) {
    List<Diagnosis> faults = new ArrayList<>();
    StringBuilder text = new StringBuilder("the oracle encodes ");
    text.append(form == Diagnosis.NONE ? "A" : "the " + form + " of A");
    if (form != Diagnosis.NONE) {
      faults.add(form);
    }
    if (!order.isEmpty()) {
      faults.add(Diagnosis.BIT_REVERSED);
      text.append(" with ").append(order);
    }
    if (!reading.matches(reading.ratio(), 0)) {
      faults.add(Diagnosis.GLOBAL_PHASE);
      boolean conjugated = form == Diagnosis.CONJUGATE || form == Diagnosis.ADJOINT;
      text.append(" times a global phase, which exporters such as Qiskit's drop; append 'gphase(")
          .append(conjugated ? reading.phase() : -reading.phase())
          .append(");'");
    }
    return new Mistake(
        faults.isEmpty() ? Diagnosis.ENTRIES : faults.get(0),
        faults.size(),
        reading.ratio(),
        text.toString());
  }

  private Optional<Mistake> simplest() {
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Mistake best = Collections.min(found, Comparator.comparingInt(Mistake::faults));
    String alike =
        found.stream()
            .filter(other -> other.faults() == 1 && best.faults() == 1)
            .filter(other -> other.diagnosis() != best.diagnosis())
            .map(other -> other.diagnosis().toString())
            .collect(Collectors.joining(" or "));
    String note = alike.isEmpty() ? "" : " (for this A, the same as " + alike + ")";
    return Optional.of(
        new Mistake(best.diagnosis(), best.faults(), best.ratio(), best.description() + note));
  }
}
