package org.qsvt4j.export;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.qsvt4j.linalg.internal.AtomicFile;
import org.qsvt4j.linalg.internal.Quoted;

/**
 * How often each bit string was measured. A bare table from Qiskit looks just like one from Braket,
 * so the bit order may be unknown until {@link #withBitOrder} gives it.
 */
public final class Counts {
  static final int FORMAT_VERSION = 1;

  private final SortedMap<String, Long> table;
  private final Optional<BitOrder> bitOrder;
  private final boolean padded;
  private final long shots;

  /** Unless {@code padded}, the strings came from numbers and lack their leading zeros. */
  Counts(Map<String, Long> table, Optional<BitOrder> bitOrder, boolean padded) {
    this.table = Collections.unmodifiableSortedMap(new TreeMap<>(table));
    this.bitOrder = bitOrder;
    this.padded = padded;
    long sum = 0;
    for (Map.Entry<String, Long> entry : this.table.entrySet()) {
      String bits = entry.getKey();
      if (!bits.matches("[01]+")) {
        throw new IllegalArgumentException(Quoted.of(bits) + " is not a bit string");
      }
      if (bits.length() != bits()) {
        throw new IllegalArgumentException(
            "the bit strings "
                + Quoted.of(this.table.firstKey())
                + " and "
                + Quoted.of(bits)
                + " differ in length");
      }
      if (entry.getValue() < 0) {
        throw new IllegalArgumentException("the count of " + Quoted.of(bits) + " is negative");
      }
      sum += entry.getValue();
      if (sum < 0) {
        throw new IllegalArgumentException("there are more than 2^63 shots");
      }
    }
    if (sum == 0) {
      throw new IllegalArgumentException("there are no shots");
    }
    shots = sum;
  }

  /** Returns the counts of bit strings that have bit 0 rightmost. */
  public static Counts of(Map<String, Long> table) {
    return new Counts(table, Optional.of(BitOrder.QISKIT), true);
  }

  /** Reads JSON that this class, {@code qsvt-hardware}, Qiskit or Braket saved. */
  public static Counts read(Path file) throws IOException {
    return CountsReader.read(file);
  }

  /** Returns the bit strings as they were given, each with its count. */
  public Map<String, Long> table() {
    return table;
  }

  public long shots() {
    return shots;
  }

  /** Returns the bit order, or nothing if the file did not show it. */
  public Optional<BitOrder> bitOrder() {
    return bitOrder;
  }

  /** Supplies an unknown bit order. One that contradicts the file is refused. */
  public Counts withBitOrder(BitOrder order) {
    if (bitOrder.isPresent() && bitOrder.get() != order) {
      throw new IllegalArgumentException(
          "the counts file shows that its bit order is " + bitOrder.get() + ", not " + order);
    }
    return new Counts(table, Optional.of(order), padded);
  }

  /** Writes these counts as JSON, whole or not at all. */
  public void write(Path file) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("formatVersion", FORMAT_VERSION);
    bitOrder.ifPresent(order -> fields.put("bitOrder", order.toString()));
    fields.put("shots", shots);
    fields.put("counts", padded ? table : hexadecimalTable());
    String json = new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(fields);
    AtomicFile.writeText(file, out -> out.write(json.replace("\r\n", "\n") + "\n"));
  }

  private Map<String, Long> hexadecimalTable() {
    Map<String, Long> numbers = new LinkedHashMap<>();
    table.forEach((bits, count) -> numbers.put("0x" + new BigInteger(bits, 2).toString(16), count));
    return numbers;
  }

  int bits() {
    return table.firstKey().length();
  }

  /** Returns whether these could be measurements of just so many qubits. */
  boolean fits(int qubits) {
    return padded ? bits() == qubits : bits() <= qubits;
  }
}
