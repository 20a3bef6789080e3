package org.holor.bindings.derive;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.holor.bindings.derive.Header.Function;
import org.holor.bindings.derive.Header.Kind;
import org.holor.bindings.derive.Header.Parameter;

/**
 * The parts that Fortran's modules include. A function of scalars and handles is called as it is.
 * One with strings or arrays of doubles gets a wrapper, in which each array brings its length. Any
 * other needs a written wrapper, which knows what is an index or a logical, and calls holor_x as
 * c_x.
 */
final class FortranParts {
  /** What is asked of these never changes, so it may size an array in a declaration. */
  private static final Set<String> IMMUTABLE = Set.of("holor_mesh", "holor_space", "holor_matrix");

  /** Fortran's lines are short, so each item has its own. */
  private static final String COMMA = ", &\n    ";

  private final Header header;
  private final String written;

  /** The written sources are those of the modules. */
  FortranParts(Header header, String written) {
    this.header = header;
    this.written = written;
  }

  /** The constants, the handles, and the functions that are called as they are. */
  String direct() {
    StringBuilder text = new StringBuilder();
    for (List<String> constants : header.enumerations()) {
      text.append(
          "enum, bind(c)\n  enumerator :: %s\nend enum\n".formatted(String.join(COMMA, constants)));
    }
    for (String handle : header.handles()) {
      text.append(
          "type, bind(c) :: %s\n  type(c_ptr), private :: pointer = c_null_ptr\nend type\n"
              .formatted(handle));
    }
    return text
        + functions().filter(this::isDirect).map(it -> bound(it, it.name())).collect(joining());
  }

  /** The functions that the wrappers call. */
  String wrapped() {
    return functions()
        .filter(function -> !isDirect(function))
        .map(function -> bound(function, "c_" + function.stem()))
        .collect(joining());
  }

  String wrappers() {
    return functions()
        .filter(function -> !isDirect(function) && !isWrappedByHand(function))
        .map(FortranParts::wrapper)
        .collect(joining());
  }

  /** The public names. A function that a wrapper of another name serves is not among them. */
  String names() {
    return Stream.of(
            header.enumerations().stream().flatMap(List::stream).map(it -> it.split(" ", 2)[0]),
            header.handles().stream(),
            header.callbacks().stream(),
            functions()
                .filter(it -> defines(it.name()) || !isWrappedByHand(it))
                .map(Function::name))
        .flatMap(names -> names)
        .map("public :: %s\n"::formatted)
        .collect(joining());
  }

  /** Fortran makes its views from its arrays. */
  private Stream<Function> functions() {
    return header.functions().stream().filter(function -> !function.result().equals("holor_view"));
  }

  private boolean isDirect(Function function) {
    return !isWrappedByHand(function)
        && Stream.of(Kind.TEXT, Kind.ARRAY, Kind.VIEW).noneMatch(function::takes);
  }

  private boolean isWrappedByHand(Function function) {
    return defines(function.name())
        || Pattern.compile("\\bc_" + function.stem() + "\\(").matcher(written).find();
  }

  private boolean defines(String name) {
    return written.contains("function " + name + "(");
  }

  private static String bound(Function function, String name) {
    List<Parameter> parameters = function.parameters();
    String result = function.result();
    String unit = result.equals("void") ? "subroutine" : "function";
    boolean pure =
        result.startsWith("int")
            && parameters.size() == 1
            && IMMUTABLE.contains(parameters.get(0).type());
    return "interface\n%s %s %s(%s) &\n    bind(c, name='%s')\n  import\n%send %s\nend interface\n"
        .formatted(
            result.equals("void") ? "" : (pure ? "pure " : "") + number(result),
            unit,
            name,
            parameters.stream().map(Parameter::name).collect(joining(COMMA)),
            function.name(),
            parameters.stream().map(FortranParts::inC).collect(joining()),
            unit);
  }

  private static String wrapper(Function function) {
    List<Parameter> parameters = function.parameters();
    List<String> arguments = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      boolean sized = i + 1 < parameters.size() && parameters.get(i + 1).kind() == Kind.LENGTH;
      if (parameter.kind() == Kind.VIEW
          || (parameter.kind() == Kind.ARRAY && !(sized && parameter.type().equals("double")))) {
        throw new IllegalArgumentException(
            "The parameter %s of %s needs a wrapper in bindings/c/fortran, which calls c_%s."
                .formatted(parameter.name(), function.name(), function.stem()));
      }
      arguments.add(
          switch (parameter.kind()) {
            case TEXT -> "trim(%s) // c_null_char".formatted(parameter.name());
            case LENGTH -> "size(%s, kind=c_int64_t)".formatted(parameters.get(i - 1).name());
            default -> parameter.name();
          });
    }
    List<Parameter> own = parameters.stream().filter(it -> it.kind() != Kind.LENGTH).toList();
    return "%s function %s(%s) result(status)\n%s  status = c_%s(%s)\nend function\n"
        .formatted(
            number(function.result()),
            function.name(),
            own.stream().map(Parameter::name).collect(joining(COMMA)),
            own.stream().map(FortranParts::inWrapper).collect(joining()),
            function.stem(),
            String.join(COMMA, arguments));
  }

  private static String inC(Parameter parameter) {
    return declare(parameter, "character(kind=c_char), intent(in) :: %s(*)", "value", "(*)");
  }

  private static String inWrapper(Parameter parameter) {
    return declare(parameter, "character(*), intent(in) :: %s", "intent(in)", "(:)");
  }

  private static String declare(Parameter parameter, String text, String input, String shape) {
    String type = parameter.type();
    String form =
        switch (parameter.kind()) {
          case INT, LONG, LENGTH, REAL -> number(type) + ", " + input + " :: %s";
          case TEXT -> text;
          case VIEW -> "type(view), value :: %s";
          case HANDLE -> "type(" + type + "), " + input + " :: %s";
          case NEW_HANDLE -> "type(" + type + "), intent(out) :: %s";
          case CALLBACK -> "procedure(" + type + ") :: %s";
          case CONTEXT -> "type(c_ptr), " + input + " :: %s";
          case ARRAY ->
              number(type)
                  + (parameter.constant() ? ", intent(in)" : ", intent(inout)")
                  + " :: %s"
                  + shape;
          case RESULT -> number(type) + ", intent(out) :: %s";
        };
    return "  " + form.formatted(parameter.name()) + "\n";
  }

  /** Fortran's type for a number, an enumeration or the address of a string. */
  private static String number(String type) {
    return switch (type) {
      case "double" -> "real(c_double)";
      case "int64_t" -> "integer(c_int64_t)";
      case "const char *" -> "type(c_ptr)";
      default -> "integer(c_int)";
    };
  }
}
