package org.qsvt4j.export.internal.writer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlatQasmTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 1e-7, 2.5e-300, 0.1 + 0.2, -1e-9, -Math.PI, -7})
  void anglesArePlainDecimalsOfTheSameRotation(double angle) {
    String text = FlatQasm.decimal(angle);
    assertThat(text).matches("\\d+\\.\\d+");
    double read = Double.parseDouble(text);
    assertThat(angle < 0 ? read - 4 * Math.PI : read)
        .isCloseTo(angle, within(angle < 0 ? 3e-15 : 0));
  }
}
