package org.qsvt4j.cli.console;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites the library's advice for users of the command. The library names a setting as Java does,
 * such as {@code withKappa(K)}, and this table gives the flag for it.
 */
public final class FlagNames {
  /** What stands in brackets after one of these becomes the flag's value. */
  private static final Map<String, String> FLAGS =
      Map.ofEntries(
          Map.entry("withAlgorithm", "--algorithm"),
          Map.entry("withAlpha", "--alpha"),
          Map.entry("withAmplification", "--amplify"),
          Map.entry("withAutoAmplification", "--amplify auto"),
          Map.entry("withEncoding", "--encoding"),
          Map.entry("withError", "--error"),
          Map.entry("withKappa", "--kappa"),
          Map.entry("withErrorRate", "--physical-error-rate"),
          Map.entry("withMaxQubits", "--max-qubits"),
          Map.entry("withMethod", "--method"),
          Map.entry("withPrecisionBits", "--precision-bits"),
          Map.entry("withPhase", "--oracle-phase"),
          Map.entry("withNorm", "--norm"),
          Map.entry("withPreconditioner", "--precondition"),
          Map.entry("withSystem", "--oracle-system"),
          Map.entry("withTolerance", "--tolerance"),
          Map.entry("withoutClassicalSide", "--no-classical"),
          Map.entry("withoutWorkLimit", "--force"),
          Map.entry("Emulator.of", "--backend"));

  private static final List<Map.Entry<String, String>> PHRASES =
      List.of(
          Map.entry("use the target ", "use --target "),
          Map.entry("Decoding.despiteMisfit", "--force"),
          Map.entry("Resources for the costs", "'resources' for the costs"),
          Map.entry("write it without this check", "pass --force"),
          Map.entry("write it with all its angles", "write it without --range"),
          Map.entry("raise it, as in -Xmx", "raise it, as in JAVA_OPTS=-Xmx"),
          Map.entry("raise it with -Xmx", "raise it with -Xmx (in JAVA_OPTS)"),
          Map.entry("a file of angles", "a file from 'qsvt angles --out'"),
          Map.entry("a file of metaparameters", "a file from 'qsvt fit --out'"));

  private static final Pattern SETTING =
      Pattern.compile(
          "(?<![\\w/.-])(?:Solver\\.)?(with\\w+|Emulator\\.of)(?:\\(([^()]*)\\))?(?![\\w/]|\\.\\w)");

  private FlagNames() {}

  public static String translate(String message) {
    String text =
        SETTING
            .matcher(message)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        FLAGS.containsKey(found.group(1))
                            ? FLAGS.get(found.group(1)) + value(found.group(2))
                            : found.group()));
    for (Map.Entry<String, String> phrase : PHRASES) {
      text = text.replace(phrase.getKey(), phrase.getValue());
    }
    return text;
  }

  /** Turns the constant EQUILIBRATE into its word, and the arguments 2, 1 into one list. */
  private static String value(String arguments) {
    if (arguments == null || arguments.isEmpty()) {
      return "";
    }
    boolean constant = arguments.matches("[A-Z_]{2,}");
    return " "
        + (constant
            ? arguments.toLowerCase(Locale.ROOT).replace('_', '-')
            : arguments.replace(" ", ""));
  }
}
