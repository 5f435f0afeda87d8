package org.qsvt4j.linalg.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The header of a NumPy .npy file, version 1.0. */
public final class NpyHeader {
  private static final int PREFIX_BYTES = 10;
  private static final int ALIGNMENT = 64;

  private NpyHeader() {}

  /** Returns the header of a one-dimensional array of a NumPy type such as {@code <c16}. */
  public static byte[] forVector(String type, long length) {
    String fields =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + length + ",), }";
    String padded =
        fields + " ".repeat(Math.floorMod(-(PREFIX_BYTES + fields.length() + 1), ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(PREFIX_BYTES + padded.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
        .putShort((short) padded.length())
        .put(padded.getBytes(StandardCharsets.US_ASCII))
        .array();
  }
}
