package org.qsvt4j.linalg.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.NpyHeader;

/** The formats that a vector is written in. Each keeps every digit. */
public enum VectorFormat {
  NPY {
    @Override
    public void write(ComplexVector vector, OutputStream out) throws IOException {
      out.write(NpyHeader.forVector("<c16", vector.size()));
      ByteBuffer entry = ByteBuffer.allocate(2 * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < vector.size(); i++) {
        out.write(entry.clear().putDouble(vector.re(i)).putDouble(vector.im(i)).array());
      }
    }
  },
  MTX {
    @Override
    public void write(ComplexVector vector, OutputStream out) throws IOException {
      line(out, "%%MatrixMarket matrix array complex general");
      line(out, vector.size() + " 1");
      for (int i = 0; i < vector.size(); i++) {
        line(out, vector.re(i) + " " + vector.im(i));
      }
    }
  },
  CSV {
    @Override
    public void write(ComplexVector vector, OutputStream out) throws IOException {
      line(out, "index,re,im");
      for (int i = 0; i < vector.size(); i++) {
        line(out, i + "," + vector.re(i) + "," + vector.im(i));
      }
    }
  };

  public abstract void write(ComplexVector vector, OutputStream out) throws IOException;

  public static VectorFormat of(Path file) {
    for (VectorFormat format : values()) {
      if (file.toString().toUpperCase(Locale.ROOT).endsWith("." + format.name())) {
        return format;
      }
    }
    throw new IllegalArgumentException(file + ": a vector is written as .npy, .mtx or .csv");
  }

  private static void line(OutputStream out, String text) throws IOException {
    out.write((text + "\n").getBytes(StandardCharsets.US_ASCII));
  }
}
