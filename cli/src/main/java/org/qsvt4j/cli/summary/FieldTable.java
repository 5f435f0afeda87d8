package org.qsvt4j.cli.summary;

import java.io.IOException;
import java.nio.file.Path;
import org.qsvt4j.examples.EmWave;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.AtomicFile;

/** Writes the solution of {@code em-wave} as fields against position. */
public final class FieldTable {
  private FieldTable() {}

  /** B has a position column of its own, because it lies half a step to the right of E. */
  public static void write(Path file, EmWave wave, ComplexVector x) throws IOException {
    ComplexVector e = wave.electricField(x);
    ComplexVector b = wave.magneticField(x);
    AtomicFile.writeText(
        file,
        out -> {
          out.write("position,E_re,E_im,B_position,B_re,B_im\n");
          for (int j = 0; j < wave.points(); j++) {
            out.write(wave.electricPosition(j) + "," + e.re(j) + "," + e.im(j) + ",");
            out.write(wave.magneticPosition(j) + "," + b.re(j) + "," + b.im(j) + "\n");
          }
        });
  }
}
