package org.qsvt4j.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.encoding.EncodingChoice;
import org.qsvt4j.circuits.internal.Bypass;
import org.qsvt4j.circuits.internal.ExtraColumn;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * An oracle of [A, −b/norm], whose kernel {@link KernelReflection} reflects about. The extra column
 * is the state in which only the highest system qubit is 1.
 */
record AugmentedOracle(String encodingName, BlockEncoding oracle) {
  /** Up to these sizes, a built-in encoding of the whole matrix stands a chance and is quick. */
  private static final int MOST_ENTRIES_OF_B = 64;

  private static final int MOST_NON_ZEROS = 20_000;

  /** In an oracle of more gates, the few that spare the extra column are not worth a comparison. */
  private static final long MOST_GATES_TO_PRICE = 2_000;

  private static final double LEAST_KAPPA = 1.0001;

  /** Returns the design around the given oracle, for an estimate t in units of the block. */
  static AugmentedOracle around(EncodedSystem system, double t, Bypass bypass) {
    return new AugmentedOracle(
        system.chosen().name(),
        ExtraColumn.of(system.oracle(), system.preparation(), Math.atan2(1, t), bypass));
  }

  /** Returns the design whose calls cost least in all. */
  static AugmentedOracle cheapest(EncodedSystem system, Solver settings, double t) {
    List<AugmentedOracle> designs = new ArrayList<>(List.of(around(system, t, Bypass.UNDO)));
    if (system.oracle().circuit().gateCount() <= MOST_GATES_TO_PRICE) {
      designs.add(around(system, t, Bypass.CONTROL));
    }
    boolean fromEntries =
        system.scaled().hasEntries()
            && !(system.scaled().problem().source() instanceof PreparedState);
    if (settings.oracle.isEmpty() && !settings.lowered && fromEntries) {
      asOneMatrix(system, settings, t).ifPresent(designs::add);
    }
    if (designs.size() == 1) {
      return designs.get(0);
    }
    return designs.stream()
        .map(
            design ->
                Map.entry(design, design.kappa(system) * settings.price.ofCall(design.oracle)))
        .min(Comparator.comparingDouble(Map.Entry::getValue))
        .orElseThrow()
        .getKey();
  }

  private static Optional<AugmentedOracle> asOneMatrix(
      EncodedSystem system, Solver settings, double t) {
    SparseMatrix a = system.scaled().problem().matrix();
    ComplexVector b = system.scaled().problem().rightHandSide();
    long entries = IntStream.range(0, b.size()).filter(i -> b.get(i).abs() > 0).count();
    if (entries > MOST_ENTRIES_OF_B || a.nonZeros() > MOST_NON_ZEROS) {
      return Optional.empty();
    }
    int extra = 1 << system.oracle().systemQubits();
    SparseMatrix.Builder matrix = SparseMatrix.builder(a.rows(), extra + 1);
    a.forEach(matrix::add);
    ComplexVector column = b.times(-1 / system.unit()).times(1 / t);
    IntStream.range(0, b.size()).forEach(i -> matrix.add(i, extra, column.get(i)));
    double callsPerAlpha = system.kappa() / system.oracle().alpha() * Math.log(2 / system.error());
    try {
      EncodingChoice choice =
          settings.encoding.choose(matrix.build(), alpha -> alpha * callsPerAlpha);
      return Optional.of(new AugmentedOracle(choice.encoding().toString(), choice.oracle()));
    } catch (IllegalArgumentException e) {
      // The encoding that the user chose for A, such as the diagonal one, may not take the column.
      return Optional.empty();
    }
  }

  /** Returns the bound on 1/σ of this block, outside its kernel. A column lowers no σ of A. */
  double kappa(EncodedSystem system) {
    return Math.max(LEAST_KAPPA, system.kappa() * (oracle.alpha() / system.oracle().alpha()));
  }
}
