package org.qsvt4j.cli.console;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a mistyped command or option was meant to be. */
final class Suggestions {
  private Suggestions() {}

  static Optional<String> nearest(String typed, java.util.Collection<String> known) {
    String word = typed.toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(name -> name.startsWith(word) || distance(word, name) <= 1 + word.length() / 4)
        .min(Comparator.comparingInt(name -> distance(word, name)));
  }

  /** Counts insertions, deletions, substitutions and exchanges of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitution = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitution, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
