package org.qsvt4j.linalg.internal;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.WritableGroup;
import io.jhdf.filter.PipelineFilterWithData;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A group or a dataset of an HDF5 file, through jHDF. Sizes are checked before data is loaded,
 * links are never followed, and whatever the library throws becomes an {@link
 * IllegalArgumentException}.
 */
public final class Hdf5Node {
  /** Deflate, shuffle, Fletcher's checksum and LZF. */
  private static final Set<Integer> FILTERS = Set.of(1, 2, 3, 32000);

  /** The stored bytes, the library's array, which may hold BigIntegers, and the doubles. */
  private static final int BYTES_PER_WIDE_INTEGER = 100;

  private static final int MAX_TEXT_BYTES = 1 << 16;

  static {
    // jHDF logs through SLF4J, which would complain on standard error that no logger is installed.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
  }

  private final Node node;
  private final long fileBytes;

  private Hdf5Node(Node node, long fileBytes) {
    this.node = node;
    this.fileBytes = fileBytes;
  }

  /** Takes what it needs from a file while that is open. */
  @FunctionalInterface
  public interface RootReader<T> {
    T apply(Hdf5Node root) throws IOException;
  }

  /** Applies a reader to the root of a file. */
  public static <T> T read(Path file, RootReader<T> reader) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return reader.apply(new Hdf5Node(guarded(() -> new HdfFile(channel)), channel.size()));
    }
  }

  /** Writes groups of named numbers, strings and arrays. */
  public static void write(Map<String, Map<String, Object>> groups, OutputStream out)
      throws IOException {
    Path draft = Files.createTempFile("qsvt-", ".hdf5");
    try {
      try (WritableHdfFile file = HdfFile.write(draft)) {
        groups.forEach(
            (name, datasets) -> {
              WritableGroup group = file.putGroup(name);
              datasets.forEach(group::putDataset);
            });
      } catch (RuntimeException e) {
        throw new IOException("cannot write an HDF5 file in the folder " + draft.getParent(), e);
      }
      Files.copy(draft, out);
    } finally {
      Files.delete(draft);
    }
  }

  public String name() {
    return node.getName();
  }

  public boolean isGroup() {
    return node instanceof Group;
  }

  public List<Hdf5Node> children() {
    return node instanceof Group group
        ? guarded(
            () ->
                group.getChildren().values().stream()
                    .filter(child -> !child.isLink())
                    .map(child -> new Hdf5Node(child, fileBytes))
                    .toList())
        : List.of();
  }

  /** Follows a path such as results/phis. */
  public Optional<Hdf5Node> find(String path) {
    String[] parts = path.split("/", 2);
    return children().stream()
        .filter(child -> child.name().equals(parts[0]))
        .findFirst()
        .flatMap(child -> parts.length == 1 ? Optional.of(child) : child.find(parts[1]));
  }

  public Hdf5Node get(String path) {
    return find(path)
        .orElseThrow(() -> new IllegalArgumentException(Quoted.of(path) + " is missing"));
  }

  /** Returns an attribute that is one string or number, as text. */
  public Optional<String> attribute(String name) {
    return guarded(
        () -> {
          Attribute attribute = node.getAttribute(name);
          return attribute == null || attribute.getSize() != 1 || attribute.isEmpty()
              ? Optional.empty()
              : Optional.of(first(attribute.getData()).toString());
        });
  }

  /** Returns the sizes of the axes, the slowest first. */
  public long[] shape() {
    Dataset dataset = dataset();
    return guarded(dataset::getDimensionsAsLong);
  }

  /** Returns the number of values, which a false header can make too large for a long. */
  public double count() {
    return Arrays.stream(shape()).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  public String text() {
    Dataset dataset = dataset();
    if (count() == 1
        && guarded(dataset::getSizeInBytes) <= MAX_TEXT_BYTES
        && guarded(() -> first(dataset.getData())) instanceof String text) {
      return text.strip();
    }
    throw fault("must be a short text");
  }

  public double number() {
    if (count() != 1) {
      throw fault("must be one number");
    }
    return numbers()[0];
  }

  /** Returns real numbers in their stored order. */
  public double[] numbers() {
    return doubles(load());
  }

  /** Returns the real parts, and the imaginary parts too if the values are MATLAB's pairs. */
  public List<double[]> parts() {
    Object data = load();
    return data instanceof Map<?, ?> pair
        ? List.of(doubles(pair.get("real")), doubles(pair.get("imag")))
        : List.of(doubles(data));
  }

  private Object load() {
    Dataset dataset = dataset();
    for (PipelineFilterWithData filter : guarded(dataset::getFilters)) {
      if (!FILTERS.contains(filter.getId())) {
        throw fault("is compressed with " + Quoted.of(filter.getName()) + "; save it with gzip");
      }
    }
    double bytes = count() * dataset.getDataType().getSize();
    ByteInput.requireModestExpansion(bytes, fileBytes);
    boolean wide = guarded(dataset::getJavaType) == BigInteger.class;
    if (Math.max(2 * bytes, count() * (wide ? BYTES_PER_WIDE_INTEGER : 2 * Double.BYTES))
        > Heap.ROOM) {
      throw new IllegalArgumentException(Heap.tooSmallFor(Quoted.of(name())));
    }
    if (bytes > Integer.MAX_VALUE - Long.BYTES) {
      throw fault("is past the limit of 2 GB for one array");
    }
    return guarded(dataset::getDataFlat);
  }

  private double[] doubles(Object data) {
    if (data == null || !data.getClass().isArray() || Array.getLength(data) != count()) {
      throw fault("holds no numbers");
    }
    if (data instanceof double[] values) {
      return values;
    }
    double[] values = new double[Array.getLength(data)];
    for (int k = 0; k < values.length; k++) {
      if (!(Array.get(data, k) instanceof Number number)) {
        throw fault("must hold numbers");
      }
      values[k] = number.doubleValue();
    }
    return values;
  }

  private static Object first(Object data) {
    return data.getClass().isArray() ? first(Array.get(data, 0)) : data;
  }

  private Dataset dataset() {
    if (node instanceof Dataset dataset) {
      return dataset;
    }
    throw fault("must be a dataset");
  }

  private IllegalArgumentException fault(String cause) {
    return new IllegalArgumentException(Quoted.of(name()) + " " + cause);
  }

  /** The library believes the lengths and the addresses in the file's own bookkeeping. */
  private static <T> T guarded(Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
      throw new IllegalArgumentException(
          "the HDF5 data is damaged or cut short, or uses a feature that cannot be read", e);
    }
  }
}
