package org.qsvt4j.circuits.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.Complex;

/**
 * Writes a unitary as multiplexed rotations followed by a diagonal, by recursive cosine-sine
 * decomposition (Möttönen, Vartiainen, Bergholm and Salomaa, 2004). A real matrix needs only Y
 * rotations.
 */
public final class UnitarySynthesis {
  private final Register qubits;
  private final List<Op> ops = new ArrayList<>();

  /** The diagonal that follows the gates so far. */
  private final Complex[] pending;

  public UnitarySynthesis(DenseMatrix unitary) {
    qubits = Register.range(0, Integer.numberOfTrailingZeros(unitary.size()));
    pending = new Complex[unitary.size()];
    Arrays.fill(pending, Complex.ONE);
    append(List.of(unitary));
  }

  public Circuit gates(String name) {
    return new Circuit(name, qubits.size(), ops);
  }

  /** Returns an entry of the diagonal D, for which the unitary is D times the gates. */
  public Complex diagonal(int index) {
    return pending[index];
  }

  /** Appends the block-diagonal matrix with these blocks. */
  private void append(List<DenseMatrix> blocks) {
    int half = blocks.get(0).size() / 2;
    if (half == 0) {
      Arrays.setAll(pending, i -> pending[i].times(blocks.get(i).column(0).get(0)));
      return;
    }
    List<DenseMatrix> before = new ArrayList<>();
    List<DenseMatrix> after = new ArrayList<>();
    DoubleArrayList angles = new DoubleArrayList();
    for (DenseMatrix block : blocks) {
      // block = (L₀ ⊕ L₁) [[C, −S], [S, C]] (R₀ ⊕ R₁)
      DenseMatrix top = block.quarter(0, 0);
      DenseMatrix bottom = block.quarter(1, 0);
      DenseMatrix right = DenseMatrix.orthogonalize(top, bottom).adjoint();
      DenseMatrix upper = top.directions();
      DenseMatrix lower = bottom.directions();
      double[] theta = new double[half];
      Arrays.setAll(theta, k -> Math.atan2(bottom.column(k).norm(), top.column(k).norm()));
      DenseMatrix sines = block.quarter(0, 1);
      DenseMatrix cosines = block.quarter(1, 1);
      before.add(right);
      before.add(
          DenseMatrix.of(
              half,
              (k, j) ->
                  lower
                      .column(k)
                      .dot(cosines.column(j))
                      .times(Math.cos(theta[k]))
                      .minus(upper.column(k).dot(sines.column(j)).times(Math.sin(theta[k])))));
      after.addAll(List.of(upper, lower));
      Arrays.stream(theta).forEach(angle -> angles.add(2 * angle));
    }
    append(before);
    rotate(Integer.numberOfTrailingZeros(half), angles);
    append(after);
  }

  /** Spends as much of the pending diagonal as a Y rotation would not let pass. */
  private void rotate(int target, DoubleArrayList angles) {
    Register selector = qubits.slice(0, target).then(qubits.slice(target + 1, qubits.size()));
    PartialTable z = new PartialTable(selector);
    PartialTable y = new PartialTable(selector);
    for (int key = 0; key < angles.size(); key++) {
      int low = (int) selector.deposit(key);
      int high = low | 1 << target;
      SignedPolar ratio = SignedPolar.of(pending[high].times(pending[low].conjugate()));
      double sign = Math.signum(ratio.size());
      z.put(key, ratio.phase());
      y.put(key, sign * angles.getDouble(key));
      pending[low] = pending[low].times(Complex.polar(1 / pending[low].abs(), ratio.phase() / 2));
      pending[high] = pending[low].times(sign);
    }
    z.rotation(GateKind.RZ, target, Controls.NONE).ifPresent(ops::add);
    y.rotation(GateKind.RY, target, Controls.NONE).ifPresent(ops::add);
  }
}
