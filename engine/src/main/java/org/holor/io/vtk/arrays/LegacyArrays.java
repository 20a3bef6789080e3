package org.holor.io.vtk.arrays;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.holor.io.bytes.Malformed;

/** Passes the arrays of a legacy file, as text or binary, and gives the way to decode each. */
public final class LegacyArrays {
  private final Cursor in;
  private final boolean binary;

  public LegacyArrays(Cursor in, boolean binary) {
    this.in = in;
    this.binary = binary;
  }

  /** An array of any type. Strings and variants give nothing. */
  public Optional<StoredArray> any(String name, int components, int count, String type) {
    if (type.matches("(?i)(utf8_)?string|variant")) {
      passStrings((long) components * count, binary && !type.equalsIgnoreCase("variant"));
      return Optional.empty();
    }
    return Optional.of(
        type.equalsIgnoreCase("bit")
            ? bits(name, components, count)
            : numbers(name, components, count, type));
  }

  /** VTK writes the active scalars so if they are bytes. As text, each is divided by 255. */
  public StoredArray colours(String name, int components, int count) {
    StoredArray stored = numbers(name, components, count, binary ? "unsigned_char" : "float");
    return stored.auxiliary(binary ? stored.decoder() : total -> bytesOf(stored, total));
  }

  private static double[] bytesOf(StoredArray colours, long count) {
    double[] values = colours.decoder().apply(count);
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && values[i] <= 1)) {
        throw new Malformed(
            0,
            "the COLOR_SCALARS %s hold %s, but as text they run from 0 to 1. Save other numbers as SCALARS."
                .formatted(Malformed.quote(colours.name()), values[i]));
      }
      values[i] = Math.floor(255 * values[i] + 0.5);
    }
    return values;
  }

  /** As text each is a number. Otherwise eight fill a byte. */
  private StoredArray bits(String name, int components, int count) {
    long total = (long) components * count;
    StoredArray bytes = numbers(name, 1, binary ? (total + 7) / 8 : total, "unsigned_char");
    return new StoredArray(
        name,
        components,
        StoredArray.Content.AUXILIARY,
        needed ->
            binary
                ? ValueType.bits(bytes.decoder().apply((needed + 7) / 8), needed)
                : bytes.decoder().apply(needed));
  }

  /** Passes an array, and returns the way to read it. */
  public StoredArray numbers(String name, int components, long count, String typeName) {
    String what = "a number of " + Malformed.quote(name);
    ValueType type =
        ValueType.inLegacy(typeName)
            .orElseThrow(
                () -> in.fault("%s is no type of number that is read.", Malformed.quote(typeName)));
    if (binary) {
      in.restOfLine();
    }
    if ((double) components * count * (binary ? type.bytes : 1) > in.left()) {
      throw in.cutOff(what);
    }
    int total = (int) (components * count);
    int start = in.at;
    for (int i = 0; i < total && !binary; i++) {
      in.passWord(what);
    }
    in.at += binary ? total * type.bytes : 0;
    Cursor data = in.part(start, in.at);
    passMetadata(components);
    return new StoredArray(
        name,
        components,
        type.content(),
        needed -> {
          if (needed != total) {
            throw data.fault(
                "%s has %s numbers, but its points or cells need %s.",
                Malformed.quote(name), total, needed);
          }
          return binary
              ? type.decode(ByteBuffer.wrap(data.bytes, start, data.left()))
              : type.parse(data.rest(), total, what);
        });
  }

  /**
   * As text, each has a line. Otherwise each has its length before it, whose first two bits tell
   * how wide it is.
   */
  private void passStrings(long count, boolean counted) {
    in.restOfLine();
    for (long i = 0; i < count; i++) {
      if (in.left() == 0) {
        throw in.cutOff("a string");
      }
      if (!counted) {
        in.restOfLine();
        continue;
      }
      int first = in.bytes[in.at++] & 0xFF;
      long length = first & 0x3F;
      for (int more = (8 >> (first >> 6)) - 1; more > 0 && in.left() > 0; more--) {
        length = length << 8 | (in.bytes[in.at++] & 0xFF);
      }
      in.at += (int) Math.min(length, in.left());
    }
    passMetadata(1);
  }

  /** It ends with an empty line, but the name of a component may be one too. */
  private void passMetadata(int components) {
    if (in.acceptKeyword("METADATA")) {
      in.restOfLine();
      for (String line = in.restOfLine(); !line.isBlank(); line = in.restOfLine()) {
        for (int c = 0;
            c < components && in.left() > 0 && line.strip().equalsIgnoreCase("COMPONENT_NAMES");
            c++) {
          in.restOfLine();
        }
      }
    }
  }

  /** Blanks and other bytes in a name are written as in a URL. In colours, VTK doubles the %. */
  public String name() {
    String word = in.word("a name").replaceAll("%(%\\p{XDigit}{2})", "$1");
    return word.matches("([^%]|%\\p{XDigit}{2})*+")
        ? URLDecoder.decode(word.replace("+", "%2B"), StandardCharsets.UTF_8)
        : word;
  }
}
