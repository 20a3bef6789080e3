package org.holor.cli;

import java.util.EnumSet;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** How the command spells things. */
final class Words {
  private Words() {}

  /** An enum's constant as the command line has it: GAUSS_LOBATTO is gauss-lobatto. */
  static String spell(Object value) {
    return value.toString().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> CommandLine.ITypeConverter<E> of(Class<E> type) {
    return word ->
        EnumSet.allOf(type).stream()
            .filter(value -> spell(value).equals(spell(word)))
            .findFirst()
            .orElseThrow(
                () ->
                    new CommandLine.TypeConversionException(
                        "'%s' is not one of %s"
                            .formatted(
                                word,
                                EnumSet.allOf(type).stream()
                                    .map(Words::spell)
                                    .collect(Collectors.joining(", ")))));
  }

  /** Spells out the characters that could steer a terminal. */
  static String escape(String text) {
    return Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]")
        .matcher(text)
        .replaceAll(found -> "\\\\u%04x".formatted(found.group().codePointAt(0)));
  }
}
