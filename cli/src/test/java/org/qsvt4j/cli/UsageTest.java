package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "angles",
        "fit",
        "validate",
        "export",
        "resources",
        "run",
        "decode",
        "sweep",
        "reproduce",
        "completion"
      })
  void eachHelpHasAnExample(String command) {
    Cli run = Cli.run(command, "--help");
    assertThat(run.status()).isZero();
    assertThat(run.out()).containsPattern("(?s)Examples?:.*qsvt " + command);
  }

  @Test
  void aMistypedWordGetsASuggestion() {
    Cli.run("solve", "--exmaple", "em-wave").assertRefused("--exmaple", "Did you mean --example?");
    Cli.run("solve", "--example", "em-wave", "--kapa=3").assertRefused("Did you mean --kappa?");
    Cli.run("slove").assertRefused("Did you mean solve?");
  }

  @Test
  void aBadValueNamesWhatIsAllowed() {
    Cli.run("solve", "--example", "em-wave", "--backend", "fast")
        .assertRefused("--backend", "subspace", "'fast'");
  }

  @Test
  void noArgumentsListTheCommands() {
    Cli.run().assertRefused("solve", "validate", "reproduce");
  }

  @Test
  void aWholeNumberMayHaveAnExponent() throws Exception {
    assertThat(
            Cli.run("angles", "--kappa", "50", "--degree", "1.001e3", "--json")
                .json()
                .get("degree")
                .asInt())
        .isEqualTo(1001);
    Cli.run("angles", "--kappa", "50", "--degree", "1.5").assertRefused("--degree", "whole number");
  }
}
