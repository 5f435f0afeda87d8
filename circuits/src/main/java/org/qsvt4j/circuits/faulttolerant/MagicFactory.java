package org.qsvt4j.circuits.faulttolerant;

import java.util.List;
import java.util.stream.Stream;

/**
 * The catalysed CCZ factory of Gidney and Fowler (arXiv:1812.01238). Six 15-to-1 blocks feed one
 * block that makes a CCZ state from 8 T states. A CCZ state serves one Toffoli, or two T gates.
 *
 * <p>Those two levels cannot serve much more than 10¹² Toffolis at an error rate of 10⁻³. Our
 * extension puts a third in front: more of the same 15-to-1 blocks, as many as keep up.
 *
 * @param feeding the distance of that further level, or 0 if there is none
 * @param first the distance of the six blocks
 * @param last the distance of the CCZ block
 */
record MagicFactory(int feeding, int first, int last) {
  /** The paper's own, which is sized for an error rate of 10⁻³. */
  static final MagicFactory PUBLISHED = new MagicFactory(0, 15, 31);

  private static final int FIRST_BLOCKS = 6;
  private static final int TILES_PER_BLOCK = 4 * 8;

  /** The code cells, of d cycles of one tile each, in which a block can fail. */
  private static final int CELLS_PER_BLOCK = 1000;

  private static final int CELLS_PER_T_GATE = 100;
  private static final double STEPS_PER_CCZ = 5.5;

  /** Returns the factories of all distances that have one distance at the further level. */
  static Stream<MagicFactory> fedAt(int feeding) {
    return SurfaceCode.distances()
        .boxed()
        .flatMap(
            first ->
                SurfaceCode.distances().mapToObj(last -> new MagicFactory(feeding, first, last)));
  }

  long qubits() {
    long feeders = (15L * FIRST_BLOCKS * feeding + first - 1) / first;
    return TILES_PER_BLOCK * (feeders * tile(feeding) + FIRST_BLOCKS * tile(first) + tile(last));
  }

  /** Returns the physical qubits of one logical qubit. */
  static long tile(int distance) {
    return 2L * distance * distance;
  }

  /** Returns the code cycles to make some CCZ states, of which some become two T states each. */
  double cycles(double states, double catalysed) {
    return Math.ceil((STEPS_PER_CCZ * states + catalysed) * Math.max(2 * first + 1, last));
  }

  /** Returns the error of one CCZ state, given the logical error rate at each distance. */
  double error(double physical, double[] logical) {
    // A state is injected at half the distance of the level that takes it.
    double error = physical + CELLS_PER_T_GATE * logical[(feeding > 0 ? feeding : first) / 2];
    if (feeding > 0) {
      error = distilled(error, logical[feeding]);
    }
    error = distilled(error, logical[first]);
    return CELLS_PER_BLOCK * logical[last] + 28 * error * error;
  }

  private static double distilled(double input, double logical) {
    return (CELLS_PER_BLOCK + CELLS_PER_T_GATE) * logical + 35 * input * input * input;
  }

  List<Integer> distances() {
    return feeding > 0 ? List.of(feeding, first, last) : List.of(first, last);
  }
}
