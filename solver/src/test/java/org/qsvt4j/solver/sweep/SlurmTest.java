package org.qsvt4j.solver.sweep;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlurmTest {
  @ParameterizedTest
  @CsvSource({
    "-a0-3,sets the array",
    "--array=1,sets the array",
    "--wrap=true,sets the array",
    "30,one word",
    "--,one word"
  })
  void anOptionThatWouldReplaceTheArrayOrItsScriptIsRefused(String option, String cause) {
    assertThatThrownBy(() -> Slurm.running(List.of(Slurm.POINTS)).withOptions(List.of(option)))
        .hasMessageContaining(cause);
  }
}
