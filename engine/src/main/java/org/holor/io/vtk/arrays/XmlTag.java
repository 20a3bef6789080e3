package org.holor.io.vtk.arrays;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holor.io.bytes.Decimals;
import org.holor.io.bytes.Malformed;

/**
 * A tag of the plain XML that VTK writes. The JDK's parser cannot pass raw data, so this is read by
 * hand. It knows no entities but XML's own five, and refuses a document type.
 *
 * @param name with a slash before it, if it ends an element
 * @param attributes their values by name
 * @param isEmpty whether it both starts and ends its element
 * @param after the file from its end on
 */
public record XmlTag(String name, Map<String, String> attributes, boolean isEmpty, Cursor after) {
  private static final Pattern REFERENCE =
      Pattern.compile("&(lt|gt|amp|quot|apos|#\\d{1,6}|#x\\p{XDigit}{1,5});");
  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");

  /** Reads the next tag, and passes any text and comments before it. */
  public static XmlTag next(Cursor in) {
    in.skipPast("<");
    for (boolean comment; (comment = in.accept("!--")) || in.accept("?"); in.skipPast("<")) {
      in.skipPast(comment ? "-->" : "?>");
    }
    if (in.accept("!")) {
      throw in.fault(
          "document types, entities and CDATA are not read, and VTK writes none. Remove this one.");
    }
    String name = (in.accept("/") ? "/" : "") + name(in);
    Map<String, String> attributes = new HashMap<>();
    while (true) {
      if (!in.hasWord()) {
        throw in.cutOff("the end of a tag");
      }
      boolean empty = in.accept("/>");
      if (empty || in.accept(">")) {
        return new XmlTag(name, attributes, empty, in.rest());
      }
      String key = name(in);
      String quote =
          !in.hasWord() || !in.accept("=") || !in.hasWord()
              ? ""
              : in.accept("\"") ? "\"" : in.accept("'") ? "'" : "";
      if (quote.isEmpty()) {
        throw in.fault("the attribute %s needs a value in quotes.", Malformed.quote(key));
      }
      int start = in.at;
      attributes.put(key, unescaped(in.text(start, in.skipPast(quote))));
    }
  }

  public String get(String attribute, String otherwise) {
    return attributes.getOrDefault(attribute, otherwise).strip();
  }

  public String require(String attribute) {
    String value = attributes.get(attribute);
    if (value == null) {
      throw after.fault("the tag %s lacks the attribute %s.", Malformed.quote(name), attribute);
    }
    return value.strip();
  }

  public int count(String attribute) {
    return after.count(require(attribute), attribute);
  }

  /** The words of an attribute, if it is there. */
  public List<String> words(String attribute) {
    String text = get(attribute, "");
    return text.isEmpty() ? List.of() : List.of(text.split("\\s+"));
  }

  /** An attribute of as many numbers as its default has. */
  public double[] numbers(String attribute, double... otherwise) {
    List<String> words = words(attribute);
    double[] numbers =
        words.stream()
            .map(word -> word.getBytes(StandardCharsets.UTF_8))
            .mapToDouble(word -> Decimals.parse(word, 0, word.length, '.'))
            .toArray();
    if (words.isEmpty()) {
      return otherwise;
    }
    if (numbers.length != otherwise.length || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw after.fault(
          "%s must be %s numbers with decimal points, but is %s.",
          attribute, otherwise.length, Malformed.quote(require(attribute)));
    }
    return numbers;
  }

  /** Whether an attribute has the first of its two values, which is the default. */
  boolean choice(String attribute, String first, String second) {
    String value = get(attribute, first);
    if (!value.equals(first) && !value.equals(second)) {
      throw after.fault(
          "%s must be %s or %s, but is %s.", attribute, first, second, Malformed.quote(value));
    }
    return value.equals(first);
  }

  private static String name(Cursor in) {
    int start = in.at;
    while (in.left() > 0
        && !Cursor.isBlank(in.bytes[in.at])
        && "=/<>".indexOf(in.bytes[in.at]) < 0) {
      in.at++;
    }
    if (in.at == start) {
      throw in.left() == 0
          ? in.cutOff("a name")
          : in.fault("the XML is broken: a name is missing in a tag.");
    }
    return in.text(start, in.at);
  }

  private static String unescaped(String value) {
    return REFERENCE
        .matcher(value)
        .replaceAll(
            found -> {
              String name = found.group(1);
              return Matcher.quoteReplacement(
                  name.startsWith("#")
                      ? Character.toString(
                          name.startsWith("#x")
                              ? Integer.parseInt(name.substring(2), 16)
                              : Integer.parseInt(name.substring(1)))
                      : ENTITIES.getOrDefault(name, name));
            });
  }
}
