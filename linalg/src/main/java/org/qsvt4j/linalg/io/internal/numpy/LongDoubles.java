package org.qsvt4j.linalg.io.internal.numpy;

import org.qsvt4j.linalg.io.internal.ReadRequest;

/**
 * Tells the two long doubles of 16 bytes apart, which a .npy header names alike: IEEE binary128,
 * and x86's 80 bits with any padding. Each chunk of values is weighed, since zeros suit both.
 */
final class LongDoubles {
  private static final int BYTES = 16;

  /** An exponent further from 0 than this is past the range of a double. */
  private static final int POSSIBLE = 1100;

  private static final int LIKELY = 200;

  private final ReadRequest wanted;
  private Boolean quad;

  LongDoubles(ReadRequest wanted) {
    this.wanted = wanted;
  }

  /** Returns the type in which to read this chunk. */
  NpyType settle(NpyType declared, byte[] chunk) {
    if (declared.partBytes() != BYTES) {
      return declared;
    }
    // The largest exponent under each reading; -1 while all are zeros.
    long asX86 = -1;
    long asQuad = -1;
    boolean validX86 = true;
    for (int at = 0; at < chunk.length; at += BYTES) {
      long low = declared.bits(chunk, at, 0, Long.BYTES);
      long high = declared.bits(chunk, at, Long.BYTES, Long.BYTES);
      validX86 &= (high & 0x7fff) == 0 ? low == 0 : low < 0;
      asX86 = Math.max(asX86, low == 0 ? -1 : exponent(high));
      asQuad = Math.max(asQuad, low == 0 && high << 1 == 0 ? -1 : exponent(high >>> 48));
    }
    if (quad == null) {
      quad = decide(validX86, asX86, asQuad);
    } else if (quad
        ? validX86 && asX86 >= 0 && asX86 < POSSIBLE && asQuad >= POSSIBLE
        : !validX86) {
      throw new IllegalArgumentException(
          "its long doubles are ambiguous: some suit x86 and some binary128; save a.astype(complex)");
    }
    return new NpyType(declared.kind(), BYTES, declared.bigEndian(), Boolean.TRUE.equals(quad));
  }

  /** Returns null if both readings give nothing but zeros, or only one could and does. */
  private Boolean decide(boolean validX86, long asX86, long asQuad) {
    boolean possibleQuad = asQuad >= 0 && asQuad < POSSIBLE;
    if (!validX86 || (possibleQuad && (asX86 < 0 || asX86 >= POSSIBLE))) {
      return true;
    }
    if (asX86 < 0) {
      return null;
    }
    boolean likelyQuad = possibleQuad && asQuad < LIKELY && asX86 >= LIKELY;
    if (possibleQuad) {
      wanted.warn(
          "its long doubles suit both x86 and binary128, and were read as the "
              + (likelyQuad ? "second" : "first")
              + "; save a.astype(complex) to be sure");
    }
    return likelyQuad;
  }

  private static long exponent(long bits) {
    return Math.abs((bits & 0x7fff) - NpyType.LONG_BIAS);
  }
}
