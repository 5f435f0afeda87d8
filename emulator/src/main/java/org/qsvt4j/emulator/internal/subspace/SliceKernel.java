package org.qsvt4j.emulator.internal.subspace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The SIMD kernel, over {@link Slice}s. A vector holds each component as one plane, with zeros on
 * both sides so that a load may overhang.
 */
final class SliceKernel implements Kernel {
  /** Also keeps the planes of a power-of-two block out of each other's cache sets. */
  private static final int PADDING = 64;

  private static final int LANES = SliceLoop.LANES;

  private final Block block;
  private final int pitch;
  private final SliceTable forward;
  private final SliceTable adjoint;
  private final double stepNanos;

  SliceKernel(Block block) {
    this.block = block;
    SliceLoop.warmUp();
    pitch = pitch(block);
    forward = table(block.forward());
    adjoint = table(block.adjoint());
    int slices = block.parts() * units();
    stepNanos = nanos(slices, (forward.records.length - SliceTable.HEADER * slices) / 2);
  }

  private static int pitch(Block block) {
    return (block.rows() + PADDING - 1) / PADDING * PADDING + PADDING;
  }

  private SliceTable table(SparseMatrix matrix) {
    Slice[] slices = new Slice[block.parts() * units()];
    Arrays.setAll(
        slices, s -> new Slice(matrix, s % units() * LANES, s / units(), 2 * pitch, LANES));
    return new SliceTable(slices, LANES);
  }

  /** Returns {@link #stepNanos()} without the memory that an unsuitable matrix would take. */
  static double stepNanos(Block block) {
    long slices = 0;
    long terms = 0;
    for (int row = 0; row < block.rows(); row += LANES, slices++) {
      terms += Slice.offsets(block.forward(), row, 0, 2 * pitch(block), LANES).length;
    }
    return block.parts() * nanos(slices, terms);
  }

  private static double nanos(long slices, long terms) {
    return 2.0 * slices + 1.4 * terms;
  }

  @Override
  public double stepNanos() {
    return stepNanos;
  }

  @Override
  public int components() {
    return 2 * block.parts();
  }

  @Override
  public int vectorLength() {
    return components() * pitch;
  }

  @Override
  public int index(int row, int component) {
    return component * pitch + PADDING / 2 + row;
  }

  @Override
  public int units() {
    return (block.rows() + LANES - 1) / LANES;
  }

  @Override
  public int unitOf(int row) {
    return row / LANES;
  }

  @Override
  public int alignment(double[] memory, int scratch) {
    return Alignment.find(memory, scratch);
  }

  @Override
  public Sweep sweep(boolean inverse, int[] units) {
    SliceTable table = inverse ? adjoint : forward;
    List<Piece> pieces = new ArrayList<>();
    IntArrayList singles = new IntArrayList();
    for (int base = 0; base < table.recordOf.length; base += units()) {
      for (int k = 0; k < units.length; ) {
        int first = base + units[k];
        SliceTable.Stencil stencil = table.stencilOf[first];
        int count = 1;
        while (stencil != null
            && first + count < stencil.to()
            && k + count < units.length
            && units[k + count] == units[k] + count) {
          count++;
        }
        if (count == 1) {
          singles.add(table.recordOf[first]);
        } else {
          pieces.add(
              new Piece(Stencils.loop(stencil.shape()), table.recordOf[first], count * LANES));
        }
        k += count;
      }
    }
    return new SliceSweep(table, pieces.toArray(new Piece[0]), singles.toIntArray(), pitch);
  }

  /** Rows of a stencil, from the slice with this record on. */
  private record Piece(Stencils.Loop loop, int record, int rows) {}

  private static final class SliceSweep implements Sweep {
    private final SliceTable table;
    private final Piece[] pieces;
    private final int[] singles;
    private final int pitch;

    SliceSweep(SliceTable table, Piece[] pieces, int[] singles, int pitch) {
      this.table = table;
      this.pieces = pieces;
      this.singles = singles;
      this.pitch = pitch;
    }

    @Override
    public void step(double[] memory, int u, int v, double cos, double sin) {
      int from = u + PADDING / 2;
      int to = v + PADDING / 2;
      if (singles.length > 0) {
        SliceLoop.step(table, singles, memory, from, to, pitch, cos, sin);
      }
      for (Piece piece : pieces) {
        piece.loop().step(table, piece.record(), piece.rows(), memory, from, to, pitch, cos, sin);
      }
    }
  }
}
