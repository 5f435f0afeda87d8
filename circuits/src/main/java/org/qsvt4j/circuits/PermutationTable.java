package org.qsvt4j.circuits;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;

/** An immutable permutation of the whole numbers that stores only the ones that it moves. */
public final class PermutationTable {
  private final Direction forward;
  private final Direction backward;

  private PermutationTable(Direction forward, Direction backward) {
    this.forward = forward;
    this.backward = backward;
  }

  /**
   * Returns a permutation that takes each {@code from[k]} to {@code to[k]}. Where these pairs form
   * an open chain, its end goes back to its start. All other values stay.
   */
  public static PermutationTable of(long[] from, long[] to) {
    if (from.length != to.length) {
      throw new IllegalArgumentException(
          "a permutation has " + from.length + " sources but " + to.length + " images");
    }
    Long2LongOpenHashMap images = new Long2LongOpenHashMap(from.length);
    LongOpenHashSet reached = new LongOpenHashSet(from.length);
    for (int k = 0; k < from.length; k++) {
      if (from[k] < 0 || to[k] < 0 || images.containsKey(from[k]) || !reached.add(to[k])) {
        throw new IllegalArgumentException(
            from[k] + " -> " + to[k] + " is negative, or repeats a source or an image");
      }
      images.put(from[k], to[k]);
    }
    for (long start : from) {
      if (!reached.contains(start)) {
        long end = start;
        while (images.containsKey(end)) {
          end = images.get(end);
        }
        images.put(end, start);
      }
    }
    long[] moved =
        images.keySet().longStream().filter(key -> images.get(key) != key).sorted().toArray();
    long[] targets = Arrays.stream(moved).map(images::get).toArray();
    long[] sources = new long[moved.length];
    for (int k = 0; k < moved.length; k++) {
      sources[Arrays.binarySearch(moved, targets[k])] = moved[k];
    }
    return new PermutationTable(new Direction(moved, targets), new Direction(moved, sources));
  }

  public long apply(long value) {
    int found = Arrays.binarySearch(forward.moved, value);
    return found < 0 ? value : forward.images[found];
  }

  public int movedCount() {
    return forward.moved.length;
  }

  /** Returns the values that move, in ascending order of index. */
  public long moved(int index) {
    return forward.moved[index];
  }

  public PermutationTable inverse() {
    return new PermutationTable(backward, forward);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PermutationTable that
        && Arrays.equals(forward.moved, that.forward.moved)
        && Arrays.equals(forward.images, that.forward.images);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(forward.images);
  }

  @Override
  public String toString() {
    return movedCount() + " moved";
  }

  private static final class Direction {
    final long[] moved;
    final long[] images;

    Direction(long[] moved, long[] images) {
      this.moved = moved;
      this.images = images;
    }
  }
}
