package org.qsvt4j.emulator.internal.subspace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContentionGaugeTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 4})
  void settlesOnTheFasterWayAndFollowsAChange(double helpedCost) {
    long now = 0;
    ContentionGauge gauge = new ContentionGauge(now);
    for (double cost : new double[] {helpedCost, 1 / helpedCost}) {
      long start = now;
      int jobs = 200_000;
      for (int job = 0; job < jobs; job++) {
        now += (long) (1e5 * (gauge.aloneAt(now) ? 1 : cost));
      }
      assertThat((now - start) / (1e5 * jobs)).isLessThan(1.3 * Math.min(1, cost));
    }
  }
}
