package org.qsvt4j.export.internal.writer;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.qsvt4j.circuits.faulttolerant.FaultTolerantCosts;
import org.qsvt4j.circuits.lowering.Resources;
import org.qsvt4j.export.QasmTarget;

/** A circuit made ready for one {@link QasmTarget}. Its text is streamed, and never held. */
public interface QasmText {
  /** Returns the counts of the file, with its definitions and loops expanded. */
  Resources resources();

  /** Returns the φ for which e^(iφ) times the file is the circuit. */
  default double globalPhase() {
    return 0;
  }

  default Optional<FaultTolerantCosts> faultTolerantCosts() {
    return Optional.empty();
  }

  double estimatedBytes();

  default List<String> warnings() {
    return List.of();
  }

  /** Writes the program. If it measures, qubit i goes into c[i]. */
  void write(Writer out, boolean measure) throws IOException;
}
