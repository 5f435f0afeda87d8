package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import java.util.Arrays;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Wiring;

/**
 * A decision tree on a table's high key bits, whose leaves are blocks of words. It asks for no bit
 * whose two sides are equal, so a run of equal words costs only its two ends, as a comparison
 * would.
 *
 * <p>A leaf holds its block as a polynomial over GF(2) in the low key bits: the word at x is the
 * XOR of the coefficients m whose bits are all in x. Trailing zero coefficients are left out.
 */
final class BlockTree {
  private final int bit;
  private final BlockTree low;
  private final BlockTree high;
  private final long[] coefficients;
  private final int hash;
  private final long forks;
  private final int depth;

  /** Receives a leaf, with the signal that says that the key lies in it. */
  interface LeafVisitor {
    void visit(int signal, long[] coefficients);
  }

  private BlockTree(long[] coefficients) {
    this.coefficients = coefficients;
    bit = -1;
    low = null;
    high = null;
    hash = Arrays.hashCode(coefficients);
    forks = 0;
    depth = 0;
  }

  private BlockTree(int bit, BlockTree low, BlockTree high) {
    this.bit = bit;
    this.low = low;
    this.high = high;
    coefficients = null;
    hash = (low.hash * 0x9E3779B1 + high.hash) * 31 + bit;
    forks = low.forks + high.forks + 1;
    depth = Math.max(low.depth, high.depth) + 1;
  }

  static BlockTree of(WordTable table, int lowBits) {
    return of(table, 0, table.keyBits(), lowBits);
  }

  private static BlockTree of(WordTable table, long start, int bits, int lowBits) {
    boolean constant = table.isConstant(start, bits);
    if (constant || bits == lowBits) {
      return new BlockTree(polynomial(table.block(start, constant ? 0 : bits)));
    }
    BlockTree low = of(table, start, bits - 1, lowBits);
    BlockTree high = of(table, start + (1L << (bits - 1)), bits - 1, lowBits);
    return low.sameAs(high) ? low : new BlockTree(bits - 1, low, high);
  }

  private static long[] polynomial(long[] block) {
    for (int half = 1; half < block.length; half *= 2) {
      for (int k = half; k < block.length; k = (k + 1) | half) {
        block[k] ^= block[k ^ half];
      }
    }
    int length = block.length;
    while (length > 0 && block[length - 1] == 0) {
      length--;
    }
    return length == block.length ? block : Arrays.copyOf(block, length);
  }

  private boolean sameAs(BlockTree other) {
    return hash == other.hash
        && bit == other.bit
        && (low == null
            ? Arrays.equals(coefficients, other.coefficients)
            : low.sameAs(other.low) && high.sameAs(other.high));
  }

  /** Returns the Toffolis of {@link #walk}. Without a control, the first fork is a qubit itself. */
  long toffolis(boolean controlled) {
    return controlled ? forks : Math.max(0, forks - 1);
  }

  int wires(boolean controlled) {
    return controlled ? depth : Math.max(0, depth - 1);
  }

  /** ORs each coefficient of every leaf into the entry of its index. */
  void collect(long[] used) {
    if (low == null) {
      for (int k = 0; k < coefficients.length; k++) {
        used[k] |= coefficients[k];
      }
    } else {
      low.collect(used);
      high.collect(used);
    }
  }

  /** Visits the leaves by unary iteration (Babbush et al., arXiv:1805.03662). */
  void walk(Wiring wiring, Register key, int signal, LeafVisitor visitor) {
    if (low == null) {
      visitor.visit(signal, coefficients);
    } else if (signal == Wiring.ALWAYS) {
      high.walk(wiring, key, key.get(bit), visitor);
      low.walk(wiring, key, ~key.get(bit), visitor);
    } else {
      int branch = wiring.and(signal, key.get(bit));
      high.walk(wiring, key, branch, visitor);
      wiring.flip(signal, branch);
      low.walk(wiring, key, branch, visitor);
      wiring.unand(signal, ~key.get(bit), branch);
    }
  }
}
