package org.qsvt4j.linalg.io.internal.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Hdf5Node;
import org.qsvt4j.linalg.internal.PlainFile;
import org.qsvt4j.linalg.io.internal.CompressedColumns;
import org.qsvt4j.linalg.io.internal.Entries;
import org.qsvt4j.linalg.io.internal.Variables;

/**
 * Reads what MATLAB's -v7.3 writes, which is HDF5. A dense array is a dataset with its axes
 * reversed. A struct is a group, and so is a sparse matrix, whose compressed columns are jc, ir and
 * data.
 */
public final class Mat73Reader {
  private static final String NUMERIC = "double|single|logical|u?int(8|16|32|64)";

  /** Groups may hold each other, so their number is bounded and not only their depth. */
  private static final int MAX_NODES = 20_000;

  private final Variables variables;
  private int visited;

  private Mat73Reader(Variables variables) {
    this.variables = variables;
  }

  public static void read(Path file, InputStream content, Variables variables) throws IOException {
    try (PlainFile plain = PlainFile.of(file, content)) {
      Hdf5Node.read(plain.path(), root -> new Mat73Reader(variables).visit(root, "", 0));
    }
  }

  private Void visit(Hdf5Node group, String prefix, int depth) throws IOException {
    for (Hdf5Node node : group.children()) {
      if (++visited > MAX_NODES) {
        throw new IllegalArgumentException(
            "it holds more than " + MAX_NODES + " variables and fields; save the matrix alone");
      }
      String name = prefix + node.name();
      String kind = node.attribute("MATLAB_class").orElse("");
      Optional<String> sparseRows = node.attribute("MATLAB_sparse");
      if (kind.equals("struct") && depth < Variables.MAX_DEPTH) {
        visit(node, name + ".", depth + 1);
      } else if (kind.matches(NUMERIC) && sparseRows.isPresent()) {
        if (!sparseRows.get().matches("[0-9]{1,18}")) {
          throw new IllegalArgumentException("the size of a sparse matrix is damaged");
        }
        long[] shape = {Long.parseLong(sparseRows.get()), (long) node.get("jc").count() - 1};
        variables.offer(name, shape, () -> sparse(node, shape));
      } else if (kind.matches(NUMERIC)) {
        // An empty array stores its size in place of its values.
        boolean empty = !node.attribute("MATLAB_empty").orElse("0").equals("0");
        long[] stored = empty ? new long[2] : node.shape();
        long[] shape =
            IntStream.range(0, stored.length)
                .mapToLong(k -> stored[stored.length - 1 - k])
                .toArray();
        variables.offer(name, shape, () -> dense(node, Entries.matrixAxes(shape)));
      }
    }
    return null;
  }

  private static SparseMatrix dense(Hdf5Node node, long[] axes) throws IOException {
    Entries.requireDenseShape((double) axes[0], (double) axes[1]);
    Entries entries = new Entries();
    entries.addByColumns(axes, values(node));
    return entries.toMatrix((int) axes[0], (int) axes[1]);
  }

  private static SparseMatrix sparse(Hdf5Node node, long[] shape) throws IOException {
    Entries.requireShape((double) shape[0], (double) shape[1]);
    // A matrix of zeros has neither ir nor data.
    int[] rowOf = node.find("ir").isPresent() ? indices(node.get("ir")) : new int[0];
    CompressedColumns places =
        new CompressedColumns((int) shape[0], (int) shape[1], indices(node.get("jc")), rowOf, 0);
    Entries entries = new Entries();
    if (places.count() > 0) {
      if (node.get("data").count() < places.count()) {
        throw new IllegalArgumentException("there are fewer values than indices");
      }
      places.fill(entries, values(node.get("data")));
    }
    return entries.toMatrix((int) shape[0], (int) shape[1]);
  }

  private static int[] indices(Hdf5Node node) throws IOException {
    Entries.requireCount(node.count());
    return CompressedColumns.indices(node.count(), values(node));
  }

  private static Entries.Source values(Hdf5Node node) {
    List<double[]> parts = node.parts();
    int[] next = {0};
    return () -> {
      int k = next[0]++;
      return new Complex(parts.get(0)[k], parts.size() > 1 ? parts.get(1)[k] : 0);
    };
  }
}
