package org.qsvt4j.linalg.io.internal.matlab;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.ByteInput;
import org.qsvt4j.linalg.io.internal.Entries;
import org.qsvt4j.linalg.io.internal.Variables;
import org.qsvt4j.linalg.io.internal.numpy.NpyType;

/**
 * Streams a MAT-file of level 4. A variable is five integers, its name and its columns. The decimal
 * digits of the first integer give the byte order, 0, the type of the numbers and the kind of
 * array.
 */
public final class Mat4Reader {
  private static final List<String> TYPES = List.of("f8", "f4", "i4", "i2", "u2", "u1");
  private static final int HEADER_BYTES = 20;
  private static final int MAX_NAME = 255;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;

  private Mat4Reader() {}

  /** There is no magic number, but few other files start with a valid header and a name. */
  public static boolean recognises(InputStream in) throws IOException {
    return byteOrder(in) != null;
  }

  private static ByteOrder byteOrder(InputStream in) throws IOException {
    byte[] start = ByteInput.peek(in, HEADER_BYTES + MAX_NAME);
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      if (start.length > HEADER_BYTES) {
        ByteBuffer header = ByteBuffer.wrap(start).order(order);
        int code = header.getInt(0) - (order == ByteOrder.BIG_ENDIAN ? 1000 : 0);
        int name = header.getInt(16);
        if (code >= 0
            && code / 10 < TYPES.size()
            && code % 10 <= SPARSE
            && header.getInt(12) >>> 1 == 0
            && name > 1
            && name <= start.length - HEADER_BYTES
            && Character.isLetter(start[HEADER_BYTES])
            && start[HEADER_BYTES + name - 1] == 0) {
          return order;
        }
      }
    }
    return null;
  }

  public static void read(InputStream stream, Variables variables) throws IOException {
    while (ByteInput.peek(stream, 1).length > 0) {
      ByteOrder order = byteOrder(stream);
      if (order == null) {
        throw new EOFException();
      }
      BinaryNumbers in = new BinaryNumbers(stream, order == ByteOrder.BIG_ENDIAN);
      int code = (int) in.unsignedInt() % 1000;
      NpyType type = in.type(TYPES.get(code / 10));
      long[] shape = {in.unsignedInt(), in.unsignedInt()};
      boolean complex = in.unsignedInt() == 1;
      String name = in.name(in.unsignedInt());
      long end = (long) (in.position() + Entries.count(shape) * type.bytes() * (complex ? 2 : 1));
      if (code % 10 == SPARSE) {
        offerSparse(variables, name, shape, () -> in.next(type));
      } else if (code % 10 != TEXT) {
        variables.offer(name, shape, () -> dense(shape, complex, () -> in.next(type)));
      }
      in.skipTo(end);
    }
  }

  private static SparseMatrix dense(long[] shape, boolean complex, Entries.Source values)
      throws IOException {
    Entries entries = new Entries();
    entries.addByColumns(shape, values);
    if (complex) {
      entries.addByColumns(shape, () -> new Complex(0, values.next().re()));
    }
    return entries.toMatrix((int) shape[0], (int) shape[1]);
  }

  /** The stored columns are i, j, re and perhaps im. Their last row gives the size. */
  private static void offerSparse(
      Variables variables, String name, long[] stored, Entries.Source values) throws IOException {
    if (stored[0] < 1 || stored[1] < 3 || stored[1] > 4) {
      throw new EOFException();
    }
    Entries.requireRoom(stored[0] - 1.0);
    int length = (int) stored[0];
    DoubleArrayList table = new DoubleArrayList();
    while (table.size() < length * stored[1]) {
      table.add(values.next().re());
    }
    double rows = table.getDouble(length - 1);
    double columns = table.getDouble(2 * length - 1);
    variables.offer(
        name,
        new long[] {(long) rows, (long) columns},
        () -> {
          Entries.requireShape(rows, columns);
          Entries entries = new Entries();
          for (int k = 0; k < length - 1; k++) {
            entries.add(
                Entries.fromOne(table.getDouble(k), rows),
                Entries.fromOne(table.getDouble(length + k), columns),
                new Complex(
                    table.getDouble(2 * length + k),
                    stored[1] == 4 ? table.getDouble(3 * length + k) : 0));
          }
          return entries.toMatrix((int) rows, (int) columns);
        });
  }
}
