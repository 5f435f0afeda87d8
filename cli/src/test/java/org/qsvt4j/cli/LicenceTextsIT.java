package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** Each class in the jar is ours, or comes with the licence and the notices of its library. */
class LicenceTextsIT {
  private static final Path JAR = Path.of("target", "qsvt4j.jar");
  private static final String FOLDER = "META-INF/licenses/";
  private static final String LEGAL_TEXT = "(?i)(?!.*\\.class$).*(licen[cs]e|notice|copying)[^/]*";

  @Test
  void everyBundledLibraryHasItsLicenceAndNotices() throws IOException {
    Set<String> unexplained = classes(JAR);
    Map<String, String> gathered = legalTexts(JAR);
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path library = Path.of(entry);
      if (entry.endsWith(".jar") && unexplained.removeAll(classes(library))) {
        // Maven keeps a jar in ARTIFACT/VERSION/.
        String folder = FOLDER + library.getParent().getParent().getFileName() + "/";
        List<String> names =
            gathered.keySet().stream().filter(name -> name.startsWith(folder)).toList();
        assertThat(names)
            .as("the licence of %s; add it as src/main/resources/%sLICENSE", library, folder)
            .anyMatch(name -> name.contains("LICENSE") && gathered.get(name).length() > 500);
        assertThat(names.stream().map(gathered::get)).containsAll(legalTexts(library).values());
      }
    }
    assertThat(unexplained).isEmpty();
  }

  @Test
  void theJarsOwnLicenceIsOursAndNoneIsCopyleft() throws IOException {
    Map<String, String> texts = legalTexts(JAR);
    assertThat(texts.keySet().stream().filter(name -> !name.startsWith(FOLDER)))
        .containsExactly("META-INF/LICENSE", "META-INF/NOTICE");
    assertThat(texts.get("META-INF/NOTICE")).startsWith("qsvt4j");
    assertThat(texts.values())
        .noneMatch(text -> text.matches("(?is).*general\\s+public\\s+license.*"));
  }

  @Test
  void theZipShowsTheSameTextsBesideTheJar() throws IOException {
    try (DirectoryStream<Path> zips = Files.newDirectoryStream(JAR.getParent(), "qsvt4j-*.zip")) {
      assertThat(legalTexts(zips.iterator().next()).values())
          .containsExactlyInAnyOrderElementsOf(legalTexts(JAR).values());
    }
  }

  private static Set<String> classes(Path archive) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class") && !name.startsWith("org/qsvt4j/"))
          .collect(Collectors.toCollection(HashSet::new));
    }
  }

  private static Map<String, String> legalTexts(Path archive) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : zip.stream().filter(e -> e.getName().matches(LEGAL_TEXT)).toList()) {
        byte[] bytes = zip.getInputStream(entry).readAllBytes();
        texts.put(entry.getName(), new String(bytes, StandardCharsets.ISO_8859_1));
      }
    }
    return texts;
  }
}
