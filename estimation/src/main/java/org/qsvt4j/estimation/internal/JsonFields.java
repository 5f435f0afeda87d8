package org.qsvt4j.estimation.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The top-level fields of a versioned JSON file, read as a stream. Long arrays are counted and not
 * kept. Every fault is an {@link IOException} that names the field or the line.
 */
public final class JsonFields {
  /** The version of the files that this program writes. */
  public static final int FORMAT_VERSION = 1;

  private static final int MAX_FIELDS = 1000;
  private static final int MAX_KEPT_NUMBERS = 1000;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .build();

  private final Map<String, Object> values = new HashMap<>();

  private record Numbers(long count, List<Double> leading) {}

  private record Unusable(String description) {}

  private JsonFields() {}

  public static JsonParser parser(Reader in) throws IOException {
    return JSON.createParser(in);
  }

  /** Reads one object, and checks that this version could have written it for such contents. */
  public static JsonFields read(Reader in, String contents) throws IOException {
    JsonFields fields = new JsonFields();
    try (JsonParser json = parser(in)) {
      fields.readObject(json, contents);
    } catch (JsonEOFException e) {
      throw new IOException("the JSON ends early; the file may have been cut short", e);
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new IOException(
          e.getOriginalMessage().contains("end-of-input")
              ? "the JSON ends early; the file may have been cut short"
              : "not valid JSON"
                  + where
                  + ": "
                  + printable(e.getOriginalMessage().split("[:(\\n]", 2)[0].strip()),
          e);
    }
    if (!fields.has("formatVersion")) {
      throw new IOException("'formatVersion' is missing; expected a file of " + contents);
    }
    long version = fields.integer("formatVersion");
    if (version != FORMAT_VERSION) {
      throw new IOException(
          "formatVersion is "
              + version
              + ", and this program reads "
              + FORMAT_VERSION
              + (version > FORMAT_VERSION ? "; use a newer qsvt4j" : ""));
    }
    return fields;
  }

  private void readObject(JsonParser json, String contents) throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw new IOException("expected the JSON object of a file of " + contents);
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      if (values.put(name, readValue(json)) != null) {
        throw new IOException("'" + printable(name) + "' appears twice");
      }
      if (values.size() > MAX_FIELDS) {
        throw new IOException("the object has more than " + MAX_FIELDS + " fields");
      }
    }
    if (json.nextToken() != null) {
      throw new IOException(
          "there is more after the JSON object, at line " + json.currentLocation().getLineNr());
    }
  }

  private static Object readValue(JsonParser json) throws IOException {
    JsonToken token = json.nextToken();
    if (token.isNumeric()) {
      return json.getDoubleValue();
    }
    if (token == JsonToken.VALUE_STRING) {
      return json.getText();
    }
    if (token != JsonToken.START_ARRAY) {
      String description = token == JsonToken.START_OBJECT ? "an object" : json.getText();
      json.skipChildren();
      return new Unusable(description);
    }
    List<Double> leading = new ArrayList<>();
    Unusable fault = null;
    long count = 0;
    for (; json.nextToken() != JsonToken.END_ARRAY; count++) {
      if (!json.currentToken().isNumeric()) {
        fault =
            fault != null ? fault : new Unusable("a list whose entry " + count + " is no number");
        json.skipChildren();
      } else if (count < MAX_KEPT_NUMBERS) {
        leading.add(json.getDoubleValue());
      }
    }
    return fault != null ? fault : new Numbers(count, leading);
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public double number(String name) throws IOException {
    return get(name, Double.class, "a number");
  }

  public long integer(String name) throws IOException {
    double value = get(name, Double.class, "a whole number");
    if (value != Math.rint(value) || Math.abs(value) > 0x1p53) {
      throw new IOException("'" + name + "' must be a whole number below 2^53, not " + value);
    }
    return (long) value;
  }

  public String text(String name) throws IOException {
    return get(name, String.class, "a text");
  }

  /** Returns the constant that a field names, in any letter case. */
  public <E extends Enum<E>> E choice(String name, Class<E> type) throws IOException {
    String choices = "one of " + Arrays.toString(type.getEnumConstants());
    String text = get(name, String.class, choices);
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(text.strip())) {
        return constant;
      }
    }
    throw new IOException("'" + name + "' must be " + choices + ", not " + describe(text));
  }

  /** Returns the length of a list of numbers. */
  public long count(String name) throws IOException {
    return get(name, Numbers.class, "a list of numbers").count();
  }

  /** Returns a short list of numbers. */
  public double[] numbers(String name) throws IOException {
    if (count(name) > MAX_KEPT_NUMBERS) {
      throw new IOException("'" + name + "' has more than " + MAX_KEPT_NUMBERS + " numbers");
    }
    return ((Numbers) values.get(name)).leading().stream().mapToDouble(x -> x).toArray();
  }

  private <T> T get(String name, Class<T> type, String expected) throws IOException {
    Object value = values.get(name);
    if (value == null) {
      throw new IOException("'" + name + "' is missing");
    }
    if (!type.isInstance(value)) {
      throw new IOException("'" + name + "' must be " + expected + ", not " + describe(value));
    }
    return type.cast(value);
  }

  private static String describe(Object value) {
    if (value instanceof Unusable unusable) {
      return unusable.description();
    }
    if (value instanceof String text) {
      return "the text \"" + printable(text) + "\"";
    }
    return value instanceof Numbers ? "a list" : value.toString();
  }

  private static String printable(String text) {
    return text.substring(0, Math.min(80, text.length())).replaceAll("[^ -~]", "?");
  }
}
