package org.qsvt4j.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagNamesTest {
  private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");

  /** These run sbatch and squeue, and the flags in them are Slurm's. */
  private static final Set<String> SLURM =
      Set.of("SbatchOptions.java", "Slurm.java", "SlurmQueue.java", "TaskHeap.java");

  /** Returns every string in the sources of the library, after the name of its file. */
  private static List<String> libraryStrings() throws IOException {
    List<String> strings = new ArrayList<>();
    for (String module :
        "linalg estimation circuits emulator export solver examples".split(" ", -1)) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String name = file.getFileName().toString();
          if (!SLURM.contains(name)) {
            STRING
                .matcher(Files.readString(file).replace("'\"'", ""))
                .results()
                .map(MatchResult::group)
                .forEach(string -> strings.add(name + ": " + string));
          }
        }
      }
    }
    return strings;
  }

  @Test
  void theLibraryNamesNoFlagAndTheCommandNoJavaMethod() throws IOException {
    List<String> strings = libraryStrings();
    assertThat(strings).hasSizeGreaterThan(1000);
    assertThat(strings)
        .filteredOn(Pattern.compile("--[a-z]|JAVA_OPTS|'qsvt ").asPredicate())
        .as("name the Java setting, and add it to FlagNames")
        .isEmpty();
    assertThat(strings.stream().map(FlagNames::translate))
        .filteredOn(Pattern.compile("\\bwith(out)?[A-Z]").asPredicate())
        .as("add these settings to FlagNames")
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      try withPreconditioner(EQUILIBRATE), or withKappa(K). | try --precondition equilibrate, or --kappa K.
      a smaller withKappa; withoutWorkLimit() runs it       | a smaller --kappa; --force runs it
      data/withKappa.mtx: no such file                      | data/withKappa.mtx: no such file
      """)
  void aSettingBecomesItsFlag(String library, String command) {
    assertThat(FlagNames.translate(library)).isEqualTo(command);
  }
}
