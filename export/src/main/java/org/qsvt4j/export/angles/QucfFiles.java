package org.qsvt4j.export.angles;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.Convention;
import org.qsvt4j.estimation.Metaparameters;
import org.qsvt4j.estimation.Polynomial;
import org.qsvt4j.estimation.Target;
import org.qsvt4j.estimation.internal.JsonFields;
import org.qsvt4j.linalg.internal.ByteInput;
import org.qsvt4j.linalg.internal.Hdf5Node;
import org.qsvt4j.linalg.internal.Heap;
import org.qsvt4j.linalg.internal.PlainFile;
import org.qsvt4j.linalg.internal.Quoted;

/**
 * The HDF5 files of angles and of metaparameters that Novikau and Joseph use (github.com/QuCF).
 * Their angles are φ, and their amplitude of the negative angles is itself negative.
 */
final class QucfFiles {
  private static final String ANGLES = "results/phis";
  private static final String AMPLITUDES = "coefs-amplitude";
  private static final String ENVELOPES = "coefs-envelop";

  /** The group for what their layout has no place for. */
  private static final String OURS = "qsvt4j";

  /** The project name under which they save estimated angles. */
  private static final String ESTIMATE = "est-mi";

  private static final long MAX_ANGLES = 250_000_000;
  private static final int MAX_COEFFICIENTS = 1000;

  private QucfFiles() {}

  static boolean isNamed(Path file) {
    return file.toString().matches("(?is).*\\.(hdf5|h5)");
  }

  /** A pipe can be read only once, so it is taken for JSON. */
  static boolean holdsHdf5(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = ByteInput.open(file)) {
      return ByteInput.startsWith(in, 0x89, 'H', 'D', 'F');
    }
  }

  static Angles readAngles(Path file) throws IOException {
    return read(file, QucfFiles::angles);
  }

  static Metaparameters readMetaparameters(Path file) throws IOException {
    String json = new ObjectMapper().writeValueAsString(read(file, QucfFiles::metaparameters));
    try {
      return Metaparameters.readJson(new StringReader(json));
    } catch (IOException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private static <T> T read(Path file, Hdf5Node.RootReader<T> reader) throws IOException {
    try (InputStream in = ByteInput.open(file);
        PlainFile plain = PlainFile.of(file, in)) {
      return Hdf5Node.read(plain.path(), reader);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private static Angles angles(Hdf5Node root) {
    if (root.find(ANGLES).isEmpty()) {
      throw new IllegalArgumentException(
          root.find(AMPLITUDES).isPresent()
              ? "this file holds metaparameters, and not angles"
              : root.find("basic/polynomial_type").isPresent()
                  ? "it has QuCF's older layout; only the one with " + ANGLES + " can be read"
                  : "expected QuCF's angles, but " + Quoted.of(ANGLES) + " is missing");
    }
    String function = root.get("basic/function-type").text();
    if (!function.matches("(?i)(matrix-)?inv(erse|ersion)?")
        || root.get("basic/function-parity").number() != 1) {
      throw new IllegalArgumentException(
          "expected the angles of the odd function 'inv', but the function-type is "
              + Quoted.of(function)
              + " and the function-parity "
              + (long) root.get("basic/function-parity").number());
    }
    Polynomial polynomial = Polynomial.GAUSSIAN;
    boolean estimated =
        root.find("basic/project-name").filter(name -> name.text().equals(ESTIMATE)).isPresent();
    AngleMethod method = estimated ? AngleMethod.PAPER : AngleMethod.MINIMIZE;
    if (root.find(OURS).isPresent()) {
      if (root.get(OURS + "/formatVersion").number() != JsonFields.FORMAT_VERSION) {
        throw new IllegalArgumentException("its formatVersion is not known; use a newer qsvt4j");
      }
      polynomial = choice(root.get(OURS + "/polynomial"), Polynomial.values());
      method = choice(root.get(OURS + "/method"), AngleMethod.values());
    }
    double[] phi = root.get(ANGLES).numbers();
    Target target =
        new Target(
            polynomial,
            root.get("basic/function-parameter").number(),
            root.get("basic/factor-norm").number(),
            phi.length - 1);
    SymmetricHalf half = new SymmetricHalf(phi.length - 1, Convention.PHI);
    Arrays.stream(phi).forEach(half::add);
    return half.toAngles(target, method);
  }

  private static <E extends Enum<E>> E choice(Hdf5Node node, E[] choices) {
    String text = node.text();
    return Arrays.stream(choices)
        .filter(choice -> choice.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(Quoted.of(text) + " is no known " + node.name()));
  }

  /** Returns the keys of our own file. */
  private static Map<String, Object> metaparameters(Hdf5Node root) {
    if (root.find(ANGLES).isPresent()) {
      throw new IllegalArgumentException("this file holds angles, and not metaparameters");
    }
    return Map.of(
        "formatVersion", JsonFields.FORMAT_VERSION,
        "positiveAmplitude", coefficients(root, AMPLITUDES + "/pos"),
        "negativeAmplitude", negated(coefficients(root, AMPLITUDES + "/neg")),
        "positiveEnvelope", coefficients(root, ENVELOPES + "/pos"),
        "negativeEnvelope", coefficients(root, ENVELOPES + "/neg"),
        "eta", root.get("basic/coef_norm").number(),
        "referenceKappa", root.get("basic/param-ref").number(),
        "referenceAngleCount", root.get("basic/Na-ref").number());
  }

  private static double[] coefficients(Hdf5Node root, String path) {
    Hdf5Node list = root.get(path);
    if (list.shape().length != 1 || list.count() > MAX_COEFFICIENTS) {
      throw new IllegalArgumentException(Quoted.of(path) + " must be one short list of numbers");
    }
    return list.numbers();
  }

  /** The library holds the angles twice while it writes them. */
  static void requireRoom(long count) {
    if (count > MAX_ANGLES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%,d angles are past the limit of %,d for an HDF5 file; write them as .npy",
              count,
              MAX_ANGLES));
    }
    if (2 * Double.BYTES * count > Heap.ROOM) {
      throw new IllegalArgumentException(Heap.tooSmallFor("an HDF5 file of " + count + " angles"));
    }
  }

  static void write(AngleWindow window, OutputStream out) throws IOException {
    if (!(window.phases() instanceof Angles angles)) {
      throw new IllegalArgumentException(
          "the authors' HDF5 layout holds only the angles of an inversion; write .json, .npy or .txt");
    }
    if (window.convention() != Convention.PHI || window.size() != angles.size()) {
      throw new IllegalArgumentException(
          "an HDF5 file holds all the angles, in the convention phi, since QuCF reads them so;"
              + " write a range or another convention as .npy, .txt or .json");
    }
    requireRoom(window.size());
    Map<String, Object> basic =
        Map.of(
            "date-of-simulation",
            now(),
            "project-name",
            angles.method() == AngleMethod.PAPER ? ESTIMATE : OURS,
            "function-type",
            "inv",
            "function-parity",
            1L,
            "function-parameter",
            angles.kappa(),
            "factor-norm",
            angles.eta(),
            // |P| is at most about η where the relative error is measured.
            "abs-error",
            angles.eta() * window.accuracy().relativeError());
    Map<String, Object> ours =
        Map.of(
            "formatVersion", JsonFields.FORMAT_VERSION,
            "polynomial", angles.target().polynomial().toString(),
            "method", angles.method().toString());
    Map<String, Object> results = Map.of("phis", window.read(0, (int) window.size()));
    Hdf5Node.write(new TreeMap<>(Map.of("basic", basic, OURS, ours, "results", results)), out);
  }

  static void write(Metaparameters fit, OutputStream out) throws IOException {
    Map<String, Map<String, Object>> groups = new TreeMap<>();
    groups.put(
        "basic",
        Map.of(
            "date-of-simulation", now(),
            "descr", "for-inversion",
            "coef_norm", fit.eta(),
            "param-ref", fit.referenceKappa(),
            "Na-ref", fit.referenceAngleCount()));
    groups.put(
        AMPLITUDES,
        Map.of("pos", fit.positiveAmplitude(), "neg", negated(fit.negativeAmplitude())));
    groups.put(ENVELOPES, Map.of("pos", fit.positiveEnvelope(), "neg", fit.negativeEnvelope()));
    Hdf5Node.write(groups, out);
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }

  private static String now() {
    return LocalDateTime.now(ZoneId.systemDefault())
        .format(DateTimeFormatter.ofPattern("MM/dd/yyyy: HH:mm:ss", Locale.ROOT));
  }
}
