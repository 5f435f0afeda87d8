package org.qsvt4j.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.StatePreparation;
import org.qsvt4j.linalg.ComplexVector;

/**
 * Encodes the matrix of {@link InverseFunction} in O(log N · log κ) gates, to 1e-12 of its norm.
 *
 * <p>With z = κ|x| in [1, κ], an entry is ±norm·(1 − e^(−25z²))/z. The trapezoidal rule on 1/z = ∫
 * exp(u − z·eᵘ) du makes that a short sum of exponentials w·e^(−t(z − 1)). A selector is spread
 * over them. As z is linear in the index, each exponential is a product over the index's bits, and
 * each factor is the cosine of one rotation. All rotations share one qubit, and a counter notes
 * every time that it is found at 1, so only the product of the cosines stays in the block.
 */
final class ReciprocalOracle {
  /** The rule's error is about exp(−π²/step). */
  private static final double STEP = 0.3;

  /** The integral is cut where what is left is e to the minus this. */
  private static final double TAIL = 32;

  /** Keeps the largest singular value of the block off 1, as the built-in encodings do. */
  private static final double MARGIN = 0.0005;

  private record Term(double weight, double rate) {}

  private ReciprocalOracle() {}

  private static List<Term> terms(double kappa) {
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k * STEP < Math.log(TAIL * kappa) + TAIL; k++) {
      double rate = TAIL * Math.exp(-k * STEP);
      terms.add(new Term(STEP * rate * Math.exp(-rate), rate));
    }
    // The Gaussian is at most e⁻²⁵, so one exponential that follows it to 2% is enough.
    terms.add(new Term(-Math.exp(-25), 52));
    // These two cancel, and only raise α.
    terms.add(new Term(MARGIN / 2, 0));
    terms.add(new Term(-MARGIN / 2, 0));
    return terms;
  }

  private static int qubitsFor(int largest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
  }

  static int ancillas(int nx, double kappa) {
    return qubitsFor(terms(kappa).size() - 1) + 1 + qubitsFor(nx - 1);
  }

  static BlockEncoding of(int nx, double kappa, double norm) {
    List<Term> terms = terms(kappa);
    int qubits = nx + ancillas(nx, kappa);
    int turned = nx + qubitsFor(terms.size() - 1);
    Register selector = Register.range(nx, turned);
    Register counter = Register.range(turned + 1, qubits);
    // The lower half of the diagonal is the upper one, reversed and negated.
    Controls lower = Controls.onZeros(nx - 1);
    List<Gate> reverse =
        IntStream.range(0, nx - 1).mapToObj(bit -> Gate.of(GateKind.X, bit).when(lower)).toList();
    List<Op> ops = new ArrayList<>(reverse);
    ops.add(new GlobalPhase(Math.PI, lower));
    ops.add(spread(terms, selector, false));
    for (int bit = 0; bit < nx - 1; bit++) {
      double rise = Math.scalb(kappa - 1, bit) / (Math.scalb(1.0, nx - 1) - 1);
      AngleTable angles =
          AngleTable.of(terms.stream().mapToDouble(term -> damping(term.rate() * rise)).toArray());
      ops.add(new Multiplexor(GateKind.RY, turned, selector, angles, Controls.onOnes(bit)));
      ops.add(new AddConstant(counter, 1, Controls.onOnes(turned)));
    }
    ops.add(spread(terms, selector, true));
    ops.addAll(reverse);
    double total = terms.stream().mapToDouble(term -> Math.abs(term.weight())).sum();
    return new BlockEncoding(new Circuit("oracle", qubits, ops), nx, norm * total);
  }

  /** Returns the angle whose rotation leaves e^(−exponent) on |0⟩. */
  private static double damping(double exponent) {
    return 2 * Math.atan2(Math.sqrt(-Math.expm1(-2 * exponent)), Math.exp(-exponent));
  }

  /** The spread that is undone carries the signs of the weights. */
  private static Call spread(List<Term> terms, Register selector, boolean undone) {
    double[] amplitudes =
        terms.stream()
            .mapToDouble(Term::weight)
            .map(weight -> Math.copySign(Math.sqrt(Math.abs(weight)), undone ? weight : 1))
            .toArray();
    Circuit gates = StatePreparation.of(ComplexVector.of(amplitudes), selector.size());
    return new Call(
        new Circuit("spread_terms", gates.qubits(), gates.ops()), selector, undone, Controls.NONE);
  }
}
