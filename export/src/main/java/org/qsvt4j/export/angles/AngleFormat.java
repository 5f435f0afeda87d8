package org.qsvt4j.export.angles;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.qsvt4j.estimation.FunctionAngles;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.estimation.internal.JsonFields;
import org.qsvt4j.linalg.internal.NpyHeader;

/** The formats of an angle file. Each holds every double exactly. */
enum AngleFormat {
  NPY,
  TXT,
  JSON,
  HDF5;

  private static final int CHUNK = 8192;

  static AngleFormat of(Path file) {
    if (QucfFiles.isNamed(file)) {
      return HDF5;
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    for (AngleFormat format : values()) {
      if (name.endsWith("." + format.name().toLowerCase(Locale.ROOT))) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "cannot write " + file + ": an angle file ends in .npy, .txt, .json or .hdf5");
  }

  int bytesPerAngle() {
    return this == NPY || this == HDF5 ? Double.BYTES : 24;
  }

  void write(AngleWindow window, OutputStream out) throws IOException {
    switch (this) {
      case NPY -> writeNpy(window, out);
      case TXT -> writeText(window, out);
      case JSON -> writeJson(window, out);
      case HDF5 -> QucfFiles.write(window, out);
    }
  }

  private static void writeNpy(AngleWindow window, OutputStream out) throws IOException {
    out.write(NpyHeader.forVector("<f8", window.size()));
    ByteBuffer bytes = ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (long at = 0; at < window.size(); at += CHUNK) {
      double[] chunk = chunk(window, at);
      bytes.asDoubleBuffer().put(chunk);
      out.write(bytes.array(), 0, chunk.length * Double.BYTES);
    }
  }

  private static void writeText(AngleWindow window, OutputStream out) throws IOException {
    for (long at = 0; at < window.size(); at += CHUNK) {
      StringBuilder lines = new StringBuilder();
      for (double angle : chunk(window, at)) {
        lines.append(NumberOutput.toString(angle, true)).append('\n');
      }
      out.write(lines.toString().getBytes(StandardCharsets.US_ASCII));
    }
  }

  private static void writeJson(AngleWindow window, OutputStream out) throws IOException {
    PhaseSequence angles = window.phases();
    JsonGenerator json =
        JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build()
            .createGenerator(out);
    json.setPrettyPrinter(
        new DefaultPrettyPrinter()
            .withObjectIndenter(new DefaultIndenter("  ", "\n"))
            .withArrayIndenter(new DefaultIndenter("", "\n")));
    json.writeStartObject();
    json.writeNumberField("formatVersion", JsonFields.FORMAT_VERSION);
    if (angles instanceof FunctionAngles function) {
      json.writeStringField("function", function.function().definition());
      json.writeNumberField("scale", function.scale());
      json.writeNumberField("absoluteError", window.absoluteError());
    } else {
      json.writeNumberField("kappa", window.angles().kappa());
      json.writeNumberField("eta", window.angles().eta());
      json.writeStringField("polynomial", window.angles().target().polynomial().toString());
      json.writeNumberField("relativeError", window.accuracy().relativeError());
      json.writeBooleanField("measured", window.accuracy().measured());
    }
    json.writeNumberField("degree", angles.degree());
    json.writeStringField("method", angles.method().toString());
    json.writeStringField("convention", window.convention().toString());
    json.writeNumberField("from", window.from());
    json.writeArrayFieldStart("angles");
    for (long at = 0; at < window.size(); at += CHUNK) {
      for (double angle : chunk(window, at)) {
        json.writeNumber(angle);
      }
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private static double[] chunk(AngleWindow window, long at) {
    return window.read(at, (int) Math.min(CHUNK, window.size() - at));
  }
}
