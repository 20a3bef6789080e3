package org.holor.bindings.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a C header declares, in the few forms that holor.h uses. Any other form is refused. */
final class Header {
  /** What a parameter is for. */
  enum Kind {
    /** An int or an enumeration. */
    INT,
    LONG,
    REAL,
    TEXT,
    VIEW,
    HANDLE,
    NEW_HANDLE,
    CALLBACK,
    CONTEXT,
    /** A pointer to numbers. */
    ARRAY,
    /** The int64_t right after an array. */
    LENGTH,
    /** A last pointer that gets one number. */
    RESULT
  }

  /** The type is without its const and its stars. */
  record Parameter(Kind kind, boolean constant, String type, String name) {}

  /** The declaration is the header's own text. */
  record Function(String declaration, String result, String name, List<Parameter> parameters) {
    /** Its name after "holor_". */
    String stem() {
      return name.substring("holor_".length());
    }

    boolean takes(Kind kind) {
      return parameters.stream().anyMatch(parameter -> parameter.kind == kind);
    }
  }

  private static final Pattern PARAMETER = Pattern.compile("(const )?(\\w+) (\\**)(\\w+)");

  private final String code;

  private Header(String code) {
    this.code = code;
  }

  static Header of(String text) {
    return new Header(text.replaceAll("(?s)/\\*.*?\\*/", " ").replaceAll("\\s+", " "));
  }

  /** The constants of each enumeration, with any "= value". */
  List<List<String>> enumerations() {
    return find("typedef enum \\w+ \\{ (.*?),? \\}")
        .map(found -> List.of(found.group(1).split(" ?, ")))
        .toList();
  }

  List<String> handles() {
    return names("typedef struct (\\w+) \\1;");
  }

  List<String> callbacks() {
    return names("typedef \\w+ \\(\\*(\\w+)\\)");
  }

  List<Function> functions() {
    return find("((?:const )?\\w+ \\**)(holor_\\w+)\\( ?([^)]*)\\)")
        .map(it -> new Function(it.group(), it.group(1).strip(), it.group(2), parse(it.group(3))))
        .toList();
  }

  private List<Parameter> parse(String list) {
    String[] texts = list.equals("void") ? new String[0] : list.split(", ", -1);
    List<Parameter> parameters = new ArrayList<>();
    for (int i = 0; i < texts.length; i++) {
      var parts = PARAMETER.matcher(texts[i]);
      if (!parts.matches()) {
        throw unknown(texts[i]);
      }
      boolean constant = parts.group(1) != null;
      Kind kind = kind(parts.group(2), parts.group(3));
      if (kind == Kind.ARRAY && !constant && i == texts.length - 1) {
        kind = Kind.RESULT;
      } else if (kind == Kind.LONG && i > 0 && parameters.get(i - 1).kind == Kind.ARRAY) {
        kind = Kind.LENGTH;
      }
      parameters.add(new Parameter(kind, constant, parts.group(2), parts.group(4)));
    }
    return parameters;
  }

  private Kind kind(String type, String stars) {
    if (handles().contains(type) && !stars.isEmpty()) {
      return stars.equals("*") ? Kind.HANDLE : Kind.NEW_HANDLE;
    }
    if (callbacks().contains(type + stars)) {
      return Kind.CALLBACK;
    }
    return switch (names("typedef enum (\\w+)").contains(type) ? "int" + stars : type + stars) {
      case "int" -> Kind.INT;
      case "int64_t" -> Kind.LONG;
      case "double" -> Kind.REAL;
      case "char*" -> Kind.TEXT;
      case "holor_view" -> Kind.VIEW;
      case "void*" -> Kind.CONTEXT;
      case "int*", "int64_t*", "double*" -> Kind.ARRAY;
      default -> throw unknown(type + stars);
    };
  }

  private List<String> names(String pattern) {
    return find(pattern).map(found -> found.group(1)).toList();
  }

  private Stream<MatchResult> find(String pattern) {
    return Pattern.compile(pattern).matcher(code).results();
  }

  private static IllegalArgumentException unknown(String parameter) {
    return new IllegalArgumentException(
        "No rule passes a parameter '%s' to Java and Fortran.".formatted(parameter));
  }
}
