package org.qsvt4j.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetaparameterCheckTest {
  private static String json(Metaparameters fit) throws IOException {
    StringWriter text = new StringWriter();
    fit.writeJson(text);
    return text.toString();
  }

  private static Metaparameters changed(String key, UnaryOperator<String> change)
      throws IOException {
    return Metaparameters.readJson(
        new StringReader(
            Pattern.compile("(\"" + key + "\" : (?:\\[ )?)([-0-9.E, ]*[0-9])")
                .matcher(json(Metaparameters.shipped()))
                .replaceFirst(found -> found.group(1) + change.apply(found.group(2)))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"positiveAmplitude", "negativeAmplitude", "positiveEnvelope", "negativeEnvelope"})
  void aListWithTheWrongSignOrOrderIsRefused(String key) {
    assertThatThrownBy(
            () -> changed(key, list -> ("-" + list.replace(", ", ", -")).replace("--", "")))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("'" + key + "'", "sign");
    assertThatThrownBy(
            () ->
                changed(
                    key,
                    list -> {
                      List<String> terms = Arrays.asList(list.split(", ", -1));
                      Collections.reverse(terms);
                      return String.join(", ", terms);
                    }))
        .isInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "eta,0.12",
    "eta,0.25",
    "referenceKappa,65",
    "referenceKappa,1000",
    "referenceAngleCount,11760",
    "referenceAngleCount,47040",
    "referenceAngleCount,2e15"
  })
  void aValueFromAnotherFitIsRefused(String key, String value) {
    assertThatThrownBy(() -> changed(key, old -> value))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(key);
  }

  @Test
  void everyTrueFitOpensHoweverCoarse() throws IOException {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      double largest = random.nextDouble(5, 80);
      double[] kappas = random.doubles(random.nextInt(5, 9), 1.5, largest).toArray();
      kappas[0] = largest;
      MetaparameterFit fit =
          MetaparameterFit.defaults()
              .withReferenceKappas(kappas)
              .withEta(random.nextDouble(0.01, 0.28))
              .withAmplitudeTerms(random.nextInt(1, 6))
              .withEnvelopeTerms(random.nextInt(1, 16));
      long degree = 2 * (long) (largest * random.nextDouble(8, 30)) + 1;
      String text = json((trial % 2 == 0 ? fit : fit.withDegree(degree)).run());
      assertThat(json(Metaparameters.readJson(new StringReader(text)))).isEqualTo(text);
    }
  }
}
