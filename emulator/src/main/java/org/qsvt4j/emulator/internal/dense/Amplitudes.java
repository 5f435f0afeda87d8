package org.qsvt4j.emulator.internal.dense;

import java.util.Arrays;

/**
 * All 2ⁿ amplitudes, in as many arrays as that takes. An array alternates between one register of
 * real parts and one of imaginary parts.
 */
final class Amplitudes {
  /** Where the amplitudes start in an array. */
  static final int START = Integer.getInteger("start", 6);

  private final double[][] chunks;
  private final int chunkQubits;
  private final int chunkMask;
  private final int lanes;
  private long reached;

  /** Makes |0…0⟩. */
  Amplitudes(Layout layout) {
    chunkQubits = layout.chunkQubits();
    chunkMask = (1 << chunkQubits) - 1;
    lanes = layout.lanes();
    chunks = new double[1 << (layout.qubits() - chunkQubits)][];
    Arrays.setAll(chunks, k -> allocate(chunkQubits));
    set(0, 1, 0);
  }

  static double[] allocate(int qubits) {
    return new double[Math.max(Integer.getInteger("min", 0), START + (2 << qubits))];
  }

  /** Returns a mask of the qubits that may be 1. Where any other is 1, the amplitude is zero. */
  long reached() {
    return reached;
  }

  void reach(long qubits) {
    reached |= qubits;
  }

  /** Sets every amplitude to zero. */
  void clear() {
    for (double[] chunk : chunks) {
      Arrays.fill(chunk, 0);
    }
    reached = 0;
  }

  double[] chunk(long index) {
    return chunks[(int) (index >>> chunkQubits)];
  }

  /** Returns the position of an amplitude's real part in its {@link #chunk}. */
  int position(long index) {
    int local = (int) index & chunkMask;
    return START + local + (local & -lanes);
  }

  double re(long index) {
    return chunk(index)[position(index)];
  }

  double im(long index) {
    return chunk(index)[position(index) + lanes];
  }

  void set(long index, double re, double im) {
    double[] chunk = chunk(index);
    int at = position(index);
    chunk[at] = re;
    chunk[at + lanes] = im;
  }

  void exchange(long first, long second) {
    double re = re(first);
    double im = im(first);
    set(first, re(second), im(second));
    set(second, re, im);
  }
}
