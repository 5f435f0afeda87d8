package org.qsvt4j.linalg.io.internal.table;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.BitSet;
import org.qsvt4j.linalg.internal.NumberSyntax;
import org.qsvt4j.linalg.io.internal.table.Rows.Row;

/**
 * Watches a table with no header for the signs of a list of entries, which would be misread as a
 * tall matrix: its first two columns name distinct places that cover all of a square.
 */
final class EntryListSigns {
  private final LongOpenHashSet places = new LongOpenHashSet();
  private final BitSet rows = new BitSet();
  private final BitSet columns = new BitSet();
  private boolean possible = true;
  private int width;

  void add(Row row) {
    width = row.width();
    possible =
        possible && (width == 3 || width == 4) && isIndex(row.cell(0)) && isIndex(row.cell(1));
    if (possible) {
      int i = Integer.parseInt(row.cell(0));
      int j = Integer.parseInt(row.cell(1));
      rows.set(i);
      columns.set(j);
      possible = places.add((long) i << Integer.SIZE | j);
    }
  }

  boolean allPresent() {
    return possible
        && places.size() > width
        && rows.equals(columns)
        && rows.cardinality() > 2
        && rows.nextClearBit(1) == rows.length();
  }

  private static boolean isIndex(String cell) {
    return cell.length() < 8 && NumberSyntax.isDigits(cell);
  }
}
