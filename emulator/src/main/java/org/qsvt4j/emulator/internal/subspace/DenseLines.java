package org.qsvt4j.emulator.internal.subspace;

import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The few rows and columns of a sparse block that are dense, such as the column b of kernel
 * reflection. They lie on no diagonals, so they are held as vectors. A column q with the index h
 * adds −2·right[h]·q to the left vector, and 2·q†·left to right[h]; a row does the reverse.
 */
final class DenseLines {
  /** A dot product is summed in chunks of this size, however many threads share it. */
  static final int CHUNK_ROWS = 1024;

  private static final int MAX_LINES = 8;
  private static final int MIN_LENGTH = 48;

  /** A dense line has at least one entry in so many places, and so many times the mean length. */
  private static final int DENSITY = 16;

  /** The block without these lines. */
  final ReachedBlock rest;

  private final List<Line> lines = new ArrayList<>();
  private Recurrence owner;

  /** A vector on one side, which is coupled to one row of the other. */
  private static final class Line {
    Side side;
    int hub;
    ComplexVector values;
    int parts;
    int start;

    /** Each chunk's scratch space, and then its share of the dot product. */
    double[][] sums;
  }

  DenseLines(ReachedBlock block) {
    SparseMatrix matrix = block.matrix(Side.LEFT);
    int rows = block.rows();
    double least =
        Math.max(
            Math.max(MIN_LENGTH, rows / (double) DENSITY),
            DENSITY * (matrix.nonZeros() / (double) rows));
    boolean[][] isHub = new boolean[2][rows];
    for (Side side : Side.values()) {
      for (int hub = 0; hub < rows && lines.size() < MAX_LINES; hub++) {
        if (block.length(side.other(), hub) >= least) {
          isHub[side.index][hub] = true;
          lines.add(line(block, side, hub, isHub[side.other().index]));
        }
      }
    }
    rest = lines.isEmpty() ? block : block.withMatrix(without(matrix, isHub[1], isHub[0]));
  }

  /** Leaves out the entries that a line of the other side holds already. */
  private static Line line(ReachedBlock block, Side side, int hub, boolean[] taken) {
    SparseMatrix across = block.matrix(side.other());
    double[] re = new double[block.rows()];
    double[] im = new double[block.rows()];
    for (int k = across.rowStart(hub); k < across.rowStart(hub + 1); k++) {
      if (!taken[across.columnAt(k)]) {
        re[across.columnAt(k)] = across.valueAt(k).re();
        im[across.columnAt(k)] = -across.valueAt(k).im();
      }
    }
    Line line = new Line();
    line.side = side;
    line.hub = hub;
    line.values = ComplexVector.of(re, im);
    line.parts = line.values.isReal() ? 1 : 2;
    return line;
  }

  private static SparseMatrix without(SparseMatrix matrix, boolean[] rows, boolean[] columns) {
    SparseMatrix.Builder builder = SparseMatrix.builder(matrix.rows(), matrix.columns());
    matrix.forEach(
        (row, column, re, im) -> {
          if (!rows[row] && !columns[column]) {
            builder.add(row, column, re, im);
          }
        });
    return builder.build();
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  /** Returns the doubles that the lines take. */
  long room(VectorLayout layout) {
    return (long) lines.size() * layout.parts * layout.pitch;
  }

  /** Writes the lines into the memory of a recurrence, after its source. */
  void attach(Recurrence recurrence) {
    owner = recurrence;
    for (int k = 0; k < lines.size(); k++) {
      Line line = lines.get(k);
      line.start = owner.layout.start(VectorLayout.SOURCE + 1 + k);
      line.sums = new double[(rest.rows() + CHUNK_ROWS - 1) / CHUNK_ROWS][2 * VectorLoops.STEP];
      owner.layout.write(line.values, owner.memory.data, owner.memory.start + line.start);
    }
  }

  /** Returns the lines' part in the step of a side, for some whole chunks of places. */
  Runnable share(Side side, int from, int to) {
    return () -> {
      for (Line line : lines) {
        if (line.side == side) {
          spread(line, from, to);
        } else {
          for (int first = from; first < to; first += CHUNK_ROWS) {
            sumChunk(line, first, Math.min(CHUNK_ROWS, to - first));
          }
        }
      }
    };
  }

  private void spread(Line line, int from, int to) {
    VectorLayout layout = owner.layout;
    double[] memory = owner.memory.data;
    int first = owner.memory.start + from;
    for (int own = 0; own < line.parts; own++) {
      for (int other = 0; other < layout.parts; other++) {
        double operand = memory[hub(line) + other * layout.pitch];
        owner.loops.addScaled(
            memory,
            first + layout.start(line.side) + (own ^ other) * layout.pitch,
            first + line.start + own * layout.pitch,
            to - from,
            line.side.factor * (own + other == 2 ? -operand : operand));
      }
    }
  }

  private void sumChunk(Line line, int from, int count) {
    VectorLayout layout = owner.layout;
    int first = owner.memory.start + from;
    double[] sums = line.sums[from / CHUNK_ROWS];
    sums[VectorLoops.STEP] = 0;
    sums[VectorLoops.STEP + 1] = 0;
    for (int own = 0; own < line.parts; own++) {
      for (int other = 0; other < layout.parts; other++) {
        double dot =
            owner.loops.dot(
                owner.memory.data,
                first + line.start + own * layout.pitch,
                first + layout.start(line.side) + other * layout.pitch,
                count,
                sums);
        sums[VectorLoops.STEP + (own ^ other)] += own > other ? -dot : dot;
      }
    }
  }

  /** Ends the step of a side, once every share of it has run. */
  void finish(Side side) {
    for (Line line : lines) {
      for (int part = 0; line.side != side && part < owner.layout.parts; part++) {
        double dot = 0;
        for (double[] sums : line.sums) {
          dot += sums[VectorLoops.STEP + part];
        }
        owner.memory.data[hub(line) + part * owner.layout.pitch] += side.factor * dot;
      }
    }
  }

  private int hub(Line line) {
    return owner.memory.start
        + owner.layout.start(line.side.other())
        + owner.layout.place(line.hub);
  }
}
