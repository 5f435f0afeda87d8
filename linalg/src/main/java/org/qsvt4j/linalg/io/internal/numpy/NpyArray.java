package org.qsvt4j.linalg.io.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.ByteInput;
import org.qsvt4j.linalg.internal.Quoted;
import org.qsvt4j.linalg.io.internal.Entries;
import org.qsvt4j.linalg.io.internal.ReadRequest;

/** One array in NumPy's .npy format, versions 1 to 3, whose values are streamed in stored order. */
public final class NpyArray {
  private static final int[] MAGIC = {0x93, 'N', 'U', 'M', 'P', 'Y'};

  private static final int MAX_HEADER = 1 << 16;
  private static final int CHUNK_VALUES = 4096;
  private static final Pattern DESCR = field("descr", "['\"]([^'\"]*+)");
  private static final Pattern ORDER = field("fortran_order", "(True|False)");
  private static final Pattern SHAPE = field("shape", "\\(([0-9L, ]{0,400})\\)");

  private final InputStream in;
  private final String descr;
  private final boolean fortranOrder;
  private final long[] shape;
  private final LongDoubles longDoubles;
  private NpyType type;
  private byte[] chunk = new byte[0];
  private int next;
  private long unread;

  public NpyArray(InputStream in, ReadRequest wanted) throws IOException {
    longDoubles = new LongDoubles(wanted);
    this.in = in;
    if (!ByteInput.startsWith(in, MAGIC)) {
      throw new IllegalArgumentException(
          "it does not start as a NumPy .npy file does; save it with numpy.save");
    }
    int version = bytes(MAGIC.length + 2)[MAGIC.length];
    if (version < 1 || version > 3) {
      throw new IllegalArgumentException(
          "it has .npy version " + version + "; only 1 to 3 are known");
    }
    int length =
        ByteBuffer.wrap(Arrays.copyOf(bytes(version == 1 ? 2 : 4), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    if (length < 0 || length > MAX_HEADER) {
      throw new IllegalArgumentException(
          "the .npy header is damaged: it claims more than " + MAX_HEADER + " bytes");
    }
    String header = new String(bytes(length), StandardCharsets.ISO_8859_1);
    if (field("descr", "\\[").matcher(header).find()) {
      throw new IllegalArgumentException(
          "the array holds records, not numbers; save one plain array");
    }
    descr = find(DESCR, header);
    fortranOrder = find(ORDER, header).equals("True");
    shape =
        Pattern.compile("[0-9]+")
            .matcher(find(SHAPE, header))
            .results()
            .mapToLong(size -> (long) Double.parseDouble(size.group()))
            .toArray();
    unread = count();
  }

  private static Pattern field(String name, String value) {
    return Pattern.compile("['\"]" + name + "['\"]\\s*+:\\s*+" + value);
  }

  private static String find(Pattern field, String header) {
    Matcher matcher = field.matcher(header);
    if (!matcher.find()) {
      throw new IllegalArgumentException(
          "the .npy header is damaged: it must give descr, fortran_order and shape");
    }
    return matcher.group(1);
  }

  long[] shape() {
    return shape.clone();
  }

  /** Returns the number of values, or the largest long if it is larger. */
  long count() {
    return (long) Entries.count(shape);
  }

  /** Returns the index along an axis of the value at a place in the stored order. */
  long index(long place, int axis) {
    long rest = place;
    for (int k = fortranOrder ? 0 : axis + 1; k < (fortranOrder ? axis : shape.length); k++) {
      rest /= shape[k];
    }
    return rest % shape[axis];
  }

  NpyType type() {
    return NpyType.of(descr);
  }

  boolean fortranOrder() {
    return fortranOrder;
  }

  /** Reads the whole array as a matrix; with one axis it is a column. */
  public SparseMatrix toMatrix() throws IOException {
    long[] axes = Entries.matrixAxes(shape);
    long rows = axes[0];
    long columns = axes[1];
    Entries.requireDenseShape((double) rows, (double) columns);
    Entries entries = new Entries();
    for (long k = 0; k < rows * columns; k++) {
      entries.add(
          (int) (fortranOrder ? k % rows : k / columns),
          (int) (fortranOrder ? k / rows : k % columns),
          next());
    }
    requireEnd();
    return entries.toMatrix((int) rows, (int) columns);
  }

  Complex next() throws IOException {
    if (next == chunk.length) {
      if (unread == 0) {
        throw new IllegalArgumentException("an array holds fewer values than the others call for");
      }
      NpyType declared = type == null ? NpyType.of(descr) : type;
      int count = (int) Math.min(unread, CHUNK_VALUES);
      chunk = bytes(count * declared.bytes());
      type = longDoubles.settle(declared, chunk);
      unread -= count;
      next = 0;
    }
    next += type.bytes();
    return type.value(chunk, next - type.bytes());
  }

  /** Reads the single short string in which SciPy names a format. */
  String text() throws IOException {
    if (!descr.matches("[<>|=]?[SU][0-9]") || count() != 1) {
      throw new IllegalArgumentException(
          "expected the name of a sparse format, but found the type " + Quoted.of(descr));
    }
    int length = (descr.charAt(descr.length() - 1) - '0') * (descr.contains("U") ? 4 : 1);
    return new String(bytes(length), StandardCharsets.ISO_8859_1).replace("\0", "");
  }

  /** Reaching the end also makes a compressed stream verify its checksum. */
  void requireEnd() throws IOException {
    while (unread > 0 || next < chunk.length) {
      next();
    }
    if (in.read() >= 0) {
      throw new IllegalArgumentException(
          "there is more data than the header declares; save one array to a file");
    }
  }

  private byte[] bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new IllegalArgumentException(
          "the file ends before all the data that its header declares");
    }
    return bytes;
  }

  public static boolean recognises(InputStream in) throws IOException {
    return ByteInput.startsWith(in, MAGIC);
  }
}
