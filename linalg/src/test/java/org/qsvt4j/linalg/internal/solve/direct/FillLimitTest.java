package org.qsvt4j.linalg.internal.solve.direct;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FillLimitTest {
  @Test
  void stopsAtTheLimit() {
    FillLimit limit = new FillLimit(1000);
    limit.add(1000, 0);
    assertThatThrownBy(() -> limit.add(1, 0)).hasMessageContainingAll("LU factorisation", "-Xmx");
  }

  @Test
  void foreseesADenseBlockButNotFromOneLongColumn() {
    FillLimit limit = new FillLimit(1_000_000);
    for (int k = 0; k < 200; k++) {
      limit.add(2000, k % 2 * 2000);
    }
    assertThatThrownBy(() -> IntStream.range(0, 100).forEach(k -> limit.add(2000, 2000)))
        .hasMessageContaining("LU factorisation");
  }
}
