package org.qsvt4j.linalg.io.internal.numpy;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.internal.Quoted;

/**
 * A numeric NumPy type.
 *
 * @param kind b for booleans, i and u for integers, f for floats, c for complex numbers
 * @param partBytes the size of a real number, or of either part of a complex one
 * @param quad whether a long double is IEEE binary128, and not x86's 80 bits with padding
 */
public record NpyType(char kind, int partBytes, boolean bigEndian, boolean quad) {
  private static final Pattern NUMERIC =
      Pattern.compile("([<>|=]?)(b1|[iu][1248]|f(?:2|4|8|12|16)|c(?:8|16|24|32))");
  static final int LONG_BIAS = 16383;

  static NpyType of(String descr) {
    Matcher type = NUMERIC.matcher(descr);
    if (!type.matches()) {
      throw new IllegalArgumentException(
          "the array holds "
              + (descr.contains("O") ? "pickled Python objects" : "the type " + Quoted.of(descr))
              + ", not numbers; save a.astype(complex), or a sparse matrix with scipy.sparse.save_npz");
    }
    char kind = type.group(2).charAt(0);
    int bytes = Integer.parseInt(type.group(2).substring(1));
    return new NpyType(kind, kind == 'c' ? bytes / 2 : bytes, type.group(1).equals(">"), false);
  }

  public int bytes() {
    return kind == 'c' ? 2 * partBytes : partBytes;
  }

  /** Returns a sum as this type holds it: booleans add as "or", and integers wrap around. */
  double held(double sum) {
    double range = Math.scalb(1.0, Byte.SIZE * partBytes);
    return switch (kind) {
      case 'b' -> sum == 0 ? 0 : 1;
      case 'u' -> sum <= range && partBytes == Long.BYTES ? sum : sum % range;
      case 'i' ->
          Math.abs(sum) <= range / 2 && partBytes == Long.BYTES
              ? sum
              : sum - range * Math.floor(sum / range + 0.5);
      default -> partBytes == Float.BYTES ? (float) sum : sum;
    };
  }

  public Complex value(byte[] data, int at) {
    return new Complex(part(data, at), kind == 'c' ? part(data, at + partBytes) : 0);
  }

  private double part(byte[] data, int at) {
    long bits = bits(data, at, 0, Math.min(partBytes, Long.BYTES));
    int unused = Long.SIZE - Byte.SIZE * partBytes;
    return switch (kind) {
      case 'b' -> bits == 0 ? 0 : 1;
      case 'i' -> (double) (bits << unused >> unused);
      case 'u' -> unsigned(bits);
      default ->
          switch (partBytes) {
            case 2 -> half((int) bits);
            case 4 -> Float.intBitsToFloat((int) bits);
            case 8 -> Double.longBitsToDouble(bits);
            default -> longDouble(bits, bits(data, at, Long.BYTES, partBytes - Long.BYTES));
          };
    };
  }

  /** Returns some bytes of the number at a place, counted from its least significant one. */
  long bits(byte[] data, int at, int from, int count) {
    long bits = 0;
    for (int k = from + count - 1; k >= from; k--) {
      bits = bits << Byte.SIZE | (data[at + (bigEndian ? partBytes - 1 - k : k)] & 0xff);
    }
    return bits;
  }

  /** The lowest bit is kept so that the result rounds correctly. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
  }

  private static double half(int bits) {
    int exponent = bits >> 10 & 0x1f;
    double fraction = (bits & 0x3ff) + (exponent == 0 ? 0 : 0x400);
    double size = exponent == 0x1f ? Double.NaN : Math.scalb(fraction, Math.max(exponent, 1) - 25);
    return bits >> 15 == 0 ? size : -size;
  }

  private double longDouble(long low, long high) {
    int top = (int) (quad ? high >>> 48 : high & 0xffff);
    long significand =
        quad ? Long.MIN_VALUE | high << 15 | low >>> 49 | (low << 15 == 0 ? 0 : 1) : low;
    double size =
        (top & 0x7fff) == 0
            ? 0
            : Math.scalb(unsigned(significand), (top & 0x7fff) - LONG_BIAS - 63);
    return top >> 15 == 0 ? size : -size;
  }
}
