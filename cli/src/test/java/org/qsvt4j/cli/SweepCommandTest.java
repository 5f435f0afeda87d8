package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
  @TempDir Path folder;

  private Cli sweep(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of("sweep", "--out", folder.resolve("scan")), Stream.of(arguments))
            .toArray());
  }

  private List<CSVRecord> rows() throws IOException {
    try (CSVParser csv =
        CSVParser.parse(
            Files.readString(folder.resolve("scan/results.csv")),
            CSVFormat.RFC4180.builder().setHeader().get())) {
      return csv.getRecords();
    }
  }

  private Path diagonal(String name, int last) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        "%%MatrixMarket matrix array real general\n2 2\n1\n0\n0\n" + last + "\n");
  }

  @Test
  void eachRowIsWhatSolveGives() throws IOException {
    assertThat(
            sweep(
                    "--example",
                    "em-wave:nx=9,eps1=2",
                    "--vary",
                    "nx=3..4",
                    "--vary",
                    "error=1e-2,1e-5",
                    "--json")
                .json()
                .get("ok")
                .asInt())
        .isEqualTo(4);
    assertThat(rows()).hasSize(4);
    for (CSVRecord row : rows()) {
      JsonNode solve =
          Cli.run(
                  "solve",
                  "--example",
                  "em-wave:eps1=2,nx=" + row.get("nx"),
                  "--error",
                  row.get("error"),
                  "--json")
              .json();
      for (String column :
          List.of(
              "dimension", "conditionNumber", "degree", "successProbability", "relativeError")) {
        assertThat(Double.parseDouble(row.get(column)))
            .as(column)
            .isEqualTo(solve.get(column).asDouble());
      }
    }
  }

  @Test
  void eachRowOfCostsIsWhatResourcesGives() throws IOException {
    Object[] arguments = {
      "--command=resources",
      "--example=poisson",
      "--part=oracle",
      "--vary=nx=7,8",
      "--vary=target=flat,structured",
      "--json"
    };
    assertThat(sweep(arguments).json().get("ok").asInt()).isEqualTo(4);
    for (CSVRecord row : rows()) {
      JsonNode costs =
          Cli.run(
                  "resources",
                  "--example=poisson:nx=" + row.get("nx"),
                  "--part=oracle",
                  "--target=" + row.get("target"),
                  "--json")
              .json();
      for (String column : List.of("qubits", "gates", "cnots", "depth", "oracleCalls")) {
        assertThat(row.get(column)).as(column).isEqualTo(costs.get(column).asText());
      }
    }
    assertThat(sweep(arguments).json().get("skipped").asInt()).isEqualTo(4);
  }

  @Test
  void anOptionOfTheCommandIsAKeyWithoutMoreAdo() throws IOException {
    sweep("--example=poisson:nx=3", "--vary=algorithm=inversion,reflection", "--json").json();
    assertThat(rows())
        .extracting(row -> row.get("algorithmUsed"))
        .containsExactly("inversion", "reflection");
  }

  @Test
  void aCostThatNeedsTheClassicalSideIsEmptyWithoutIt() throws IOException {
    sweep("--command=resources", "--example=poisson", "--kappa=1e9", "--vary=nx=40", "--json")
        .json();
    assertThat(rows().get(0).get("callsPerSuccess")).isEmpty();
    assertThat(Long.parseLong(rows().get(0).get("cnots"))).isGreaterThan(1_000_000_000L);
  }

  @Test
  void filesStepTogetherAndNotWithAnotherCommandOrApart() throws IOException {
    Path large = Files.writeString(folder.resolve("large.csv"), "1,0,0\n0,2,0\n0,0,3\n");
    Path two = Files.writeString(folder.resolve("two.csv"), "1\n1\n");
    Path three = Files.writeString(folder.resolve("three.csv"), "1\n1\n1\n");
    String a = "--vary=A=" + diagonal("p.mtx", 2) + "," + diagonal("q.mtx", 3) + "," + large;
    String b = "--vary=b=" + two + "," + two + "," + three;
    String error = "--vary=error=0.1,0.01";
    assertThat(sweep(a, error, b, "--together", "b,A", "--json").json().get("ok").asInt())
        .isEqualTo(6);
    assertThat(rows())
        .extracting(row -> row.get("dimension") + " " + row.get("error"))
        .containsExactly("2 0.1", "2 0.01", "2 0.1", "2 0.01", "3 0.1", "3 0.01");
    sweep(a, error, b, "--together=A,b", "--command=resources")
        .assertRefused("different sweep", "command");
    sweep(a, error).assertRefused("different sweep", "together with A");
  }

  /** The first release made this folder, and then its last point was taken out. */
  @Test
  void aStoredSweepResumes() throws IOException {
    Files.createDirectories(folder.resolve("scan/points"));
    for (String name : List.of("sweep.json", "points/00000.json")) {
      try (InputStream in = getClass().getResourceAsStream("sweep-version1/" + name)) {
        Files.copy(in, folder.resolve("scan").resolve(name));
      }
    }
    String line =
        "--example poisson --vary nx=2,3 --error 1e-3 --kappa 50 --backend dense --encoding banded"
            + " --method exact --amplify 1 --precondition none --json";
    JsonNode tally = sweep((Object[]) line.split(" ")).json();
    assertThat(List.of(tally.get("skipped").asInt(), tally.get("ok").asInt()))
        .containsExactly(1, 2);
    assertThat(rows()).extracting(row -> row.get("dimension")).containsExactly("4", "8");
  }

  @Test
  void badPointsAreRecordedAndTheRestGoOn() throws IOException {
    Cli run = sweep("--example", "poisson", "--vary", "nx=0,3", "--vary", "kappa=2,100");
    assertThat(run.status()).isEqualTo(1);
    assertThat(rows())
        .extracting(row -> row.get("status"))
        .containsExactly("failed", "failed", "inaccurate", "ok");
    assertThat(rows().get(0).get("message")).contains("nx must be at least 1");
    assertThat(rows().get(3).get("kappa")).isEqualTo("100");
    assertThat(rows().get(3).get("kappaUsed")).isEqualTo("100.0");
  }

  @Test
  void aNameThatTheExampleAndAnOptionShareIsSettledAloud() throws IOException {
    Cli run =
        sweep(
            "--example",
            "inverse-function:nx=3",
            "--vary",
            "kappa=5",
            "--vary",
            "option.kappa=40",
            "--vary",
            "paper=false");
    assertThat(run.err()).contains("kappa is taken as the example's parameter");
    assertThat(Double.parseDouble(rows().get(0).get("conditionNumber"))).isCloseTo(5, within(1e-3));
    assertThat(rows().get(0).get("kappaUsed")).isEqualTo("40.0");
  }

  @Test
  void filesCanBeVariedAndAChangedOneMakesADifferentSweep() throws IOException {
    Path odd = diagonal("a, 'b' $c=d.mtx", 3);
    String files = "A=" + diagonal("plain.mtx", 2) + "," + odd.toString().replace(",", "\\,");
    sweep("--vary", files, "--error", "1e-3", "--json").json();
    assertThat(rows().get(1).get("A")).isEqualTo(odd.toString());
    assertThat(Double.parseDouble(rows().get(1).get("conditionNumber"))).isCloseTo(3, within(1e-6));
    assertThat(
            sweep("--error=0.001", "--force", "--jobs=1", "--vary", files, "--json")
                .json()
                .get("skipped")
                .asInt())
        .isEqualTo(2);
    sweep("--vary", files)
        .assertRefused("different sweep", "error was 0.001, and is now not given");
    diagonal(odd.getFileName().toString(), 4);
    sweep("--vary", files, "--error", "1e-3").assertRefused("different sweep", odd.toString());
  }

  @Test
  void anExamplesFileIsAnInputToo() throws IOException {
    Path profile = Files.writeString(folder.resolve("eps.txt"), "1\n1\n2\n2\n1\n1\n2\n2\n");
    Object[] arguments = {
      "--example", "em-wave:profile=" + profile, "--vary", "omega=2,3", "--json"
    };
    sweep(arguments).json();
    Files.writeString(profile, "1\n1\n3\n3\n1\n1\n2\n2\n");
    sweep(arguments).assertRefused("different sweep", "eps.txt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      --example poisson --vary nz=1,2                       | cannot vary 'nz'; the keys are nx, dims
      --example poisson --vary out=a,b                      | cannot vary 'out'
      --vary A=a.mtx --vary nx=1,2                          | cannot vary 'nx'
      --example poisson --vary nx                           | key=v1,v2
      --example poisson --vary nx=1,,2                      | empty value
      --example poisson --vary nx=2,1..3                    | the value 2 twice
      --example poisson --vary nx=3..1                      | must ascend
      --example poisson --vary nx=1..999999999              | at most 100000 points
      --example poisson --vary nx=1 --vary example.nx=2     | nx is varied twice
      --example poisson --vary error=1e-3,small             | 'small'
      --example poisson --vary paper=yes                    | true or false
      --example poisson:nz=1 --vary nx=2                    | no parameter 'nz'
      --example nothing --vary error=0.1                    | no example 'nothing'
      --vary error=0.1                                      | name one problem
      absent.mtx --vary error=0.1                           | absent.mtx: no such file
      --example poisson --vary nx=2 --jobs 0                | at least 1
      --example poisson --vary nx=2 --target flat           | --target is not an option of solve
      --example poisson --vary target=flat                  | cannot vary 'target'
      --example poisson --vary nx=2 --command export        | solve, resources
      --example poisson --vary nx=2 --together nx           | two keys or more
      --example poisson --vary nx=2 --together nx,dims      | 'dims', but --vary has only nx
      --example poisson --vary nx=2 --together nx,nx        | nx twice
      --example poisson --vary nx=2,3 --vary dims=1 --together dims,nx | nx has 2 and dims has 1
      --example poisson --vary nx=2 --wait                  | need --slurm
      """)
  void aMistakeIsRefusedBeforeAnythingIsWritten(String arguments, String cause) {
    sweep((Object[]) arguments.split(" ")).assertRefused(cause);
    assertThat(folder).isEmptyDirectory();
  }
}
