package org.qsvt4j.linalg.io.internal.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.ByteInput;
import org.qsvt4j.linalg.io.internal.CompressedColumns;
import org.qsvt4j.linalg.io.internal.Entries;
import org.qsvt4j.linalg.io.internal.Variables;
import org.qsvt4j.linalg.io.internal.numpy.NpyType;

/**
 * Streams a MAT-file of level 5, which MATLAB's -v6 and -v7 write, by MathWorks' "MAT-File Format".
 * It is a list of tagged elements, each a variable, deflated or not. The library MFL cannot serve:
 * it refuses logical sparse matrices and those with spare room, and allocates what a tag claims.
 */
public final class Mat5Reader {
  public static final int HEADER_BYTES = 128;

  private static final Map<Long, String> NUMBER_TYPES =
      Map.of(
          1L, "i1", 2L, "u1", 3L, "i2", 4L, "u2", 5L, "i4", 6L, "u4", 7L, "f4", 9L, "f8", 12L, "i8",
          13L, "u8");
  private static final int TYPE_INT32 = 5;
  private static final int TYPE_ARRAY = 14;
  private static final int TYPE_DEFLATED = 15;
  private static final int CLASS_STRUCT = 2;
  private static final int CLASS_SPARSE = 5;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int FLAG_LOGICAL = 0x200;
  private static final int FLAG_COMPLEX = 0x800;
  private static final int MAX_AXES = 64;
  private static final int MAX_FIELDS = 100_000;

  /** The type and the size of an element, and the place after its padding. */
  private record Tag(long type, long bytes, long end) {}

  private final BinaryNumbers in;
  private final Variables variables;
  private boolean loaded;

  private Mat5Reader(BinaryNumbers in, Variables variables) {
    this.in = in;
    this.variables = variables;
  }

  /** Returns 1 for level 5 and 2 for -v7.3, from the end of the header, and 0 for other files. */
  public static int version(String start) {
    String mark = start.length() < HEADER_BYTES ? "" : start.substring(124, HEADER_BYTES);
    return Map.of("\0\1IM", 1, "\1\0MI", 1, "\0\2IM", 2, "\2\0MI", 2).getOrDefault(mark, 0);
  }

  public static void read(InputStream stream, String name, Variables variables) throws IOException {
    BinaryNumbers file = new BinaryNumbers(stream, stream.readNBytes(HEADER_BYTES)[126] == 'M');
    while (ByteInput.peek(stream, 1).length > 0) {
      Tag tag = new Mat5Reader(file, variables).tag();
      long end = file.position() + tag.bytes();
      if (tag.type() == TYPE_DEFLATED) {
        try (InputStream inflated =
            ByteInput.expandingArray(new InflaterInputStream(file.until(end)), name, tag.bytes())) {
          Mat5Reader reader =
              new Mat5Reader(new BinaryNumbers(inflated, file.bigEndian()), variables);
          reader.array(reader.tag(), null, 0);
          if (reader.loaded) {
            // The checksum comes last.
            inflated.transferTo(OutputStream.nullOutputStream());
          }
        }
      } else {
        new Mat5Reader(file, variables).array(tag, null, 0);
      }
      file.skipTo(end);
    }
  }

  private Tag tag() throws IOException {
    long first = in.unsignedInt();
    if (first >> 16 != 0) {
      // Up to four bytes of data share the tag's eight.
      return new Tag(first & 0xffff, first >> 16, in.position() + 4);
    }
    long bytes = in.unsignedInt();
    return new Tag(first, bytes, in.position() + (bytes + 7) / 8 * 8);
  }

  /** A field is named by its struct, and a variable by itself. */
  private void array(Tag whole, String fieldName, int depth) throws IOException {
    require(whole.type() == TYPE_ARRAY);
    if (whole.bytes() == 0) {
      return;
    }
    int flags = (int) integers(2)[0];
    int kind = flags & 0xff;
    if (kind != CLASS_STRUCT && (kind < CLASS_SPARSE || kind > LAST_NUMERIC_CLASS)) {
      return;
    }
    long[] shape = integers(MAX_AXES);
    Tag nameTag = tag();
    String ownName = in.name(nameTag.bytes());
    in.skipTo(nameTag.end());
    String name = fieldName == null ? ownName : fieldName;
    if (kind == CLASS_STRUCT) {
      if (depth < Variables.MAX_DEPTH && Entries.count(shape) == 1) {
        fields(name, depth);
      }
    } else if (!name.isEmpty()) {
      // The array without a name holds the inner state of objects.
      loaded |= variables.offer(name, shape, () -> numbers(flags, shape));
    }
  }

  private void fields(String struct, int depth) throws IOException {
    long length = integers(1)[0];
    Tag list = tag();
    require(list.bytes() == 0 || (length > 0 && list.bytes() / length <= MAX_FIELDS));
    List<String> names = new ArrayList<>();
    while (names.size() * length < list.bytes()) {
      names.add(in.name(length));
    }
    in.skipTo(list.end());
    for (String name : names) {
      Tag field = tag();
      array(field, struct + "." + name, depth + 1);
      in.skipTo(field.end());
    }
  }

  private SparseMatrix numbers(int flags, long[] shape) throws IOException {
    long[] axes = Entries.matrixAxes(shape);
    Entries.requireShape((double) axes[0], (double) axes[1]);
    boolean logical = (flags & FLAG_LOGICAL) != 0;
    Tag tag = tag();
    CompressedColumns places = null;
    // Octave marks a logical sparse matrix as dense, and only the type of its indices shows it.
    if ((flags & 0xff) == CLASS_SPARSE || (logical && tag.type() == TYPE_INT32)) {
      int[] rowOf = indices(tag);
      places = new CompressedColumns((int) axes[0], (int) axes[1], indices(tag()), rowOf, 0);
      tag = tag();
    }
    double count = places == null ? Entries.count(axes) : places.count();
    Entries entries = new Entries();
    for (int part = 0; part < ((flags & FLAG_COMPLEX) == 0 ? 1 : 2); part++) {
      tag = part == 0 ? tag : tag();
      // MATLAB declares the bytes of a logical sparse matrix as doubles.
      NpyType type = logical && tag.bytes() < count * type(tag).bytes() ? in.type("u1") : type(tag);
      require(
          places == null
              ? tag.bytes() == count * type.bytes()
              : tag.bytes() >= count * type.bytes());
      Entries.Source values =
          part == 0 ? () -> in.next(type) : () -> new Complex(0, in.next(type).re());
      if (places == null) {
        entries.addByColumns(axes, values);
      } else {
        places.fill(entries, values);
      }
      in.skipTo(tag.end());
    }
    return entries.toMatrix((int) axes[0], (int) axes[1]);
  }

  private int[] indices(Tag tag) throws IOException {
    NpyType type = type(tag);
    int[] values =
        CompressedColumns.indices((double) tag.bytes() / type.bytes(), () -> in.next(type));
    in.skipTo(tag.end());
    return values;
  }

  private long[] integers(int most) throws IOException {
    Tag tag = tag();
    require(tag.bytes() >= Integer.BYTES && tag.bytes() / Integer.BYTES <= most);
    long[] values = new long[(int) tag.bytes() / Integer.BYTES];
    for (int k = 0; k < values.length; k++) {
      values[k] = in.unsignedInt();
    }
    in.skipTo(tag.end());
    return values;
  }

  private NpyType type(Tag tag) throws IOException {
    require(NUMBER_TYPES.containsKey(tag.type()));
    return in.type(NUMBER_TYPES.get(tag.type()));
  }

  /** Lengths that disagree are reported as a file that ends too soon is. */
  private static void require(boolean consistent) throws EOFException {
    if (!consistent) {
      throw new EOFException();
    }
  }
}
