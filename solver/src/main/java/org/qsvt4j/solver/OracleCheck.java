package org.qsvt4j.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * An oracle's block, found by running its gates, compared with A/α. They match when no entry
 * differs by more than 1e-8 of the largest.
 *
 * @param alpha as given, or else fitted
 * @param blockError the largest magnitude in block − A/α
 * @param diagnosis the kind of mismatch
 * @param description one sentence that says what is wrong, or that nothing is
 * @param worstEntries under {@link Diagnosis#ENTRIES}, up to five that differ, the worst first
 */
public record OracleCheck(
    double alpha,
    double blockError,
    Diagnosis diagnosis,
    String description,
    List<Entry> worstEntries) {
  private static final int ENTRIES_LISTED = 5;

  /**
   * A place, counted from 0, at which the oracle is wrong.
   *
   * @param row its row
   * @param column its column
   * @param expected the entry of A
   * @param encoded α times the entry of the block
   */
  public record Entry(int row, int column, Complex expected, Complex encoded) {}

  public OracleCheck {
    worstEntries = List.copyOf(worstEntries);
  }

  /** Checks an oracle against the α that it declares. */
  public static OracleCheck of(SparseMatrix a, BlockEncoding oracle) {
    requireSystem(a, oracle);
    return compare(a, oracle, false);
  }

  /** Checks a circuit whose first ⌈log₂N⌉ qubits are the system, and fits its α. */
  public static OracleCheck of(SparseMatrix a, Circuit oracle) {
    return compare(a, new BlockEncoding(oracle, BlockEncoding.systemQubitsFor(a), 1), true);
  }

  static void requireSystem(SparseMatrix a, BlockEncoding oracle) {
    int needed = BlockEncoding.systemQubitsFor(a);
    if (oracle.systemQubits() < needed) {
      throw new IllegalArgumentException(
          "the "
              + a
              + " needs "
              + needed
              + " system qubits, and the oracle has "
              + oracle.systemQubits());
    }
  }

  public boolean passed() {
    return diagnosis == Diagnosis.NONE;
  }

  private static OracleCheck compare(SparseMatrix a, BlockEncoding oracle, boolean fit) {
    double peak =
        IntStream.range(0, a.nonZeros())
            .mapToDouble(k -> a.valueAt(k).abs())
            .max()
            .orElseThrow(() -> new IllegalArgumentException("the matrix is all zeros"));
    SparseMatrix unit = a.times(1 / peak);
    SparseMatrix block = Emulator.block(oracle);
    BlockReading plain = new BlockReading(unit, block, Diagnosis.NONE, false);
    double ratio = fit ? plain.ratio() : peak / oracle.alpha();
    double error = plain.error(ratio, 0);
    if (ratio > 0 && BlockReading.within(error, ratio)) {
      double alpha = fit ? peak / ratio : oracle.alpha();
      return new OracleCheck(alpha, error, Diagnosis.NONE, "the block is A/alpha", List.of());
    }
    Optional<MistakeFinder.Mistake> mistake = MistakeFinder.find(unit, block, oracle);
    if (fit) {
      double likeliest = mistake.map(MistakeFinder.Mistake::ratio).orElseGet(plain::medianRatio);
      // A block that shares no entry with A says nothing of α, so take the least it could be.
      ratio = likeliest > 0 ? likeliest : 1;
    }
    double alpha = fit ? peak / ratio : oracle.alpha();
    String description = "the block differs from A/alpha in some entries";
    if (mistake.isPresent()) {
      description = mistake.get().description();
      if (!BlockReading.within(Math.abs(mistake.get().ratio() - ratio), ratio)) {
        description += ", but its alpha is " + peak / mistake.get().ratio() + " and not " + alpha;
      }
    } else if (plain.ratio() == 0) {
      description = "the block is zero; the oracle's ancillas must start and end at 0";
    }
    Diagnosis diagnosis = mistake.map(MistakeFinder.Mistake::diagnosis).orElse(Diagnosis.ENTRIES);
    return new OracleCheck(
        alpha,
        plain.error(ratio, 0),
        diagnosis,
        description,
        diagnosis == Diagnosis.ENTRIES ? worst(plain, peak, alpha) : List.of());
  }

  private static List<Entry> worst(BlockReading reading, double peak, double alpha) {
    Comparator<Entry> byError =
        Comparator.comparingDouble(entry -> entry.encoded().minus(entry.expected()).abs());
    PriorityQueue<Entry> worst = new PriorityQueue<>(byError);
    reading.forEachPair(
        (i, j, wanted, found) -> {
          Entry entry = new Entry(i, j, wanted.times(peak), found.times(alpha));
          if (!BlockReading.within(entry.encoded().minus(entry.expected()).abs(), peak)) {
            worst.add(entry);
          }
          if (worst.size() > ENTRIES_LISTED) {
            worst.remove();
          }
        });
    return worst.stream().sorted(byError.reversed()).toList();
  }
}
