package org.qsvt4j.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextInputTest {
  @TempDir Path folder;

  private String read(byte[] bytes) throws IOException {
    StringWriter text = new StringWriter();
    try (BufferedReader in = TextInput.open(Files.write(folder.resolve("text"), bytes))) {
      in.transferTo(text);
    }
    return text.toString();
  }

  private static byte[] gzip(byte[] bytes, int members) throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write(bytes);
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int k = 0; k < members; k++) {
      member.writeTo(all);
    }
    return all.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void decodesUnicodeWithOrWithoutAMark(String charset) throws IOException {
    for (String text : List.of("", "7", "rz(\u03c0) \u22121 \uD835\uDF03\n".repeat(5000))) {
      for (String mark : List.of("", "\uFEFF")) {
        byte[] bytes = (mark + text).getBytes(Charset.forName(charset));
        assertThat(read(bytes)).isEqualTo(text);
        assertThat(read(gzip(bytes, 1))).isEqualTo(text);
      }
    }
  }

  @Test
  void takesOtherBytesAsWindows1252() throws IOException {
    String text = "Gr\u00f6\u00dfe \u20131 caf\u00e9";
    assertThat(read(text.getBytes(Charset.forName("windows-1252")))).isEqualTo(text);
  }

  @Test
  void readsEveryMemberOfAGzipFile() throws IOException {
    assertThat(read(gzip(new byte[] {'a'}, 10_000))).isEqualTo("a".repeat(10_000));
  }

  @Test
  void refusesWhatIsNotText() throws IOException {
    byte[] whole = gzip(new byte[] {'a'}, 1);
    byte[] endless = gzip(" ".repeat(1 << 20).getBytes(StandardCharsets.UTF_8), 100);
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 2)))
        .hasMessageContaining("text: the compressed data is damaged");
    assertThatThrownBy(() -> read(endless)).hasMessageContaining("save it uncompressed");
    assertThatThrownBy(() -> read(new byte[100])).hasMessageContaining("binary data");
    assertThatThrownBy(() -> TextInput.open(folder)).hasMessageContaining("it is a folder");
  }
}
