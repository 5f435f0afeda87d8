package org.qsvt4j.circuits.operators;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.qsvt4j.linalg.internal.TextInput;
import org.qsvt4j.linalg.io.MatrixFiles;

/** Reads whatever can stand for A. The content tells which it is. */
public final class OperatorFiles {
  private static final int HEAD_LENGTH = 1 << 16;

  private OperatorFiles() {}

  /**
   * Returns a {@link Stencil}, a {@link PauliSum}, or any matrix that {@link MatrixFiles} reads. A
   * malformed file gives an {@link IllegalArgumentException} that names the file and the cause.
   */
  public static Operator read(Path file) throws IOException {
    return read(file, warning -> {});
  }

  /** As {@link #read(Path)}, and tells what the reader of a matrix skipped or assumed. */
  public static Operator read(Path file, Consumer<String> warnings) throws IOException {
    Optional<Operator> rule = readRule(file);
    return rule.isPresent() ? rule.get() : Operator.of(MatrixFiles.readMatrix(file, warnings));
  }

  /** Returns the file's stencil or Pauli sum, or nothing if it holds neither. */
  public static Optional<Operator> readRule(Path file) throws IOException {
    String head = head(file);
    boolean stencil = StencilJson.recognizes(head);
    if (!stencil && !PauliText.recognizes(head)) {
      return Optional.empty();
    }
    try (BufferedReader text = TextInput.open(file)) {
      return Optional.of(stencil ? StencilJson.read(text) : PauliText.read(text));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  /** Returns the start of a text file. A pipe can be read only once, so it is left alone. */
  private static String head(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (BufferedReader text = TextInput.open(file)) {
      CharBuffer head = CharBuffer.allocate(HEAD_LENGTH);
      boolean ended = false;
      while (head.hasRemaining() && !ended) {
        ended = text.read(head) < 0;
      }
      return head.flip().toString();
    } catch (IOException notText) {
      // The reader of matrices knows the binary formats, and reports a file that cannot be read.
      return "";
    }
  }
}
