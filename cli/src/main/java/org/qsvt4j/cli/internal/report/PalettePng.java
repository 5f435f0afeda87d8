package org.qsvt4j.cli.internal.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Encodes a plot as a PNG of its 256 commonest colours, at under half the size. ImageIO's own
 * palette is fixed, and would dither the lines.
 */
final class PalettePng {
  private static final int COLOURS = 256;

  /** The squared distance in RGB below which two colours count as one. */
  private static final int CLOSE = 150;

  private PalettePng() {}

  /** The image must be of {@code TYPE_INT_RGB}. */
  static byte[] encode(BufferedImage image) throws IOException {
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    int[] palette = palette(pixels);
    BufferedImage indexed =
        new BufferedImage(
            image.getWidth(),
            image.getHeight(),
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE));
    byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    Map<Integer, Byte> known = new HashMap<>();
    for (int i = 0; i < pixels.length; i++) {
      indices[i] =
          i > 0 && pixels[i] == pixels[i - 1]
              ? indices[i - 1]
              : known.computeIfAbsent(pixels[i], colour -> nearest(palette, colour));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // ImageIO would otherwise keep a cache in the temporary folder.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(indexed, "png", out);
    }
    return bytes.toByteArray();
  }

  /** Takes the commonest colours, but none that is close to one already taken. */
  private static int[] palette(int[] pixels) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (int start = 0, end = 1; end <= pixels.length; end++) {
      if (end == pixels.length || pixels[end] != pixels[start]) {
        counts.merge(pixels[start], end - start, Integer::sum);
        start = end;
      }
    }
    List<Integer> byCount = new ArrayList<>(counts.keySet());
    byCount.sort(Comparator.comparing(counts::get).reversed());
    List<Integer> taken = new ArrayList<>();
    for (int colour : byCount) {
      if (taken.size() < COLOURS
          && taken.stream().allMatch(other -> distance(colour, other) > CLOSE)) {
        taken.add(colour);
      }
    }
    return taken.stream().mapToInt(Integer::intValue).toArray();
  }

  private static byte nearest(int[] palette, int colour) {
    int best = 0;
    for (int k = 1; k < palette.length; k++) {
      best = distance(palette[k], colour) < distance(palette[best], colour) ? k : best;
    }
    return (byte) best;
  }

  private static int distance(int one, int other) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int difference = (one >> shift & 0xFF) - (other >> shift & 0xFF);
      sum += difference * difference;
    }
    return sum;
  }
}
