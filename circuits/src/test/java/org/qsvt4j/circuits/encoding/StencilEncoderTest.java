package org.qsvt4j.circuits.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.qsvt4j.circuits.BasisStates;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.RandomStencils;
import org.qsvt4j.circuits.operators.Stencil;

class StencilEncoderTest {
  private static void assertEncodesSomeColumns(Stencil stencil, BlockEncoding oracle, int count) {
    Random random = new Random(0);
    long[] edges = stencil.edgeColumns();
    for (int k = 0; k < count; k++) {
      long column =
          k % 4 == 0 ? random.nextLong(stencil.columns()) : edges[random.nextInt(edges.length)];
      assertThat(BasisStates.distance(BasisStates.column(oracle, column), stencil.column(column)))
          .as("column %d of %s", column, stencil.terms())
          .isLessThan(1e-13 * oracle.alpha());
    }
  }

  @Test
  void aSmallStencilIsEncodedNoWorseThanItsStoredMatrix() {
    for (int seed = 0; seed < 18; seed++) {
      Random random = new Random(seed);
      int axes = 1 + seed % 3;
      Stencil stencil = RandomStencils.any(random, random.ints(axes, 1, 1 + 12 / axes).toArray());
      BlockEncoding oracle = stencil.blockEncoding();
      BlockEncoding banded = Encoding.BANDED.encode(stencil.matrix());
      assertEncodesSomeColumns(stencil, StencilEncoder.unstored(stencil), 24);
      assertThat(oracle.alpha()).as("seed %d", seed).isLessThan(banded.alpha() * (1 + 1e-12));
      assertThat(Cost.loweredCnots(oracle))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(Cost.loweredCnots(banded));
    }
  }

  @Test
  void whereTablesCannotCompeteTheGridIsNotNeededToMatchThem() {
    for (int seed = 0; seed < 6; seed++) {
      Stencil stencil =
          RandomStencils.any(new Random(seed), seed % 2 == 0 ? new int[] {12} : new int[] {6, 6});
      assertThat(Cost.loweredCnots(StencilEncoder.unstored(stencil)))
          .isLessThanOrEqualTo(Cost.loweredCnots(Encoding.BANDED.encode(stencil.matrix())));
    }
  }

  @Test
  void aHugeStencilHasItsColumns() {
    int[][] grids = {{45}, {20, 20}, {14, 13, 12}, {5, 5, 5, 5, 5}};
    for (int seed = 0; seed < 8; seed++) {
      Stencil stencil = RandomStencils.any(new Random(seed), grids[seed % grids.length]);
      assertEncodesSomeColumns(stencil, stencil.blockEncoding(), 24);
    }
  }

  @Test
  void aBoxCostsGatesInProportionToLogN() {
    double[] cnots = new double[2];
    for (int k = 0; k < 2; k++) {
      int[] grid = {12 << k, 12 << k};
      Random random = new Random(1);
      Stencil stencil =
          RandomStencils.laplacian(grid)
              .add(RandomStencils.value(random), RandomStencils.box(random, grid), 0, 0)
              .build();
      cnots[k] = Cost.loweredCnots(stencil.blockEncoding());
    }
    assertThat(cnots[1]).isLessThan(2.5 * cnots[0]);
  }

  @Test
  void manyAxesAndManyBoxesBecomeASumOfParts() {
    int[] axes = new int[12];
    Arrays.fill(axes, 3);
    Stencil wide = RandomStencils.laplacian(axes).build();
    BlockEncoding oracle = wide.blockEncoding();
    assertThat(oracle.alpha()).isLessThan(48 * 1.001);
    assertEncodesSomeColumns(wide, oracle, 8);

    Random random = new Random(2);
    Stencil.Builder cluttered = RandomStencils.laplacian(10, 10, 10);
    for (int k = 0; k < 24; k++) {
      cluttered.add(RandomStencils.value(random), RandomStencils.box(random, 10, 10, 10), 0, 0, 0);
    }
    assertEncodesSomeColumns(cluttered.build(), cluttered.build().blockEncoding(), 8);
  }

  @Test
  void refusesWhatHasNoOracle() {
    assertThatThrownBy(Stencil.builder(3).add(1, 0).add(-1, 0).add(1, 8).build()::blockEncoding)
        .hasMessageContaining("all zeros");
    assertThatThrownBy(RandomStencils.laplacian(30, 30).build()::blockEncoding)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("limit of 62");
  }
}
