package org.qsvt4j.export;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.qsvt4j.export.internal.reader.parsing.ProgramParser;
import org.qsvt4j.linalg.internal.TextInput;

/**
 * Reads unitary circuits in OpenQASM 3 or 2.
 *
 * <p>The text is streamed, and each gate definition becomes one shared sub-circuit. Standard gates
 * have Qiskit's matrices, global phase included: U(θ,φ,λ) = u3(θ,φ,λ) = p(φ)·ry(θ)·p(λ).
 *
 * <p>Whatever is malformed, not unitary or past a limit gives an {@link IllegalArgumentException}
 * with its line and column. Show {@link QasmProgram#warnings} to the user.
 */
public final class QasmReader {
  private QasmReader() {}

  /** Reads a file in any Unicode encoding, gzipped or not. It may include files of its folder. */
  public static QasmProgram read(Path file) throws IOException {
    try (BufferedReader in = TextInput.open(file)) {
      return ProgramParser.parse(in, Files.size(file), file.toAbsolutePath().getParent());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  public static QasmProgram parse(String text) {
    try {
      return ProgramParser.parse(new StringReader(text), text.length(), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
