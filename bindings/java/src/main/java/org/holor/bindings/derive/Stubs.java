package org.holor.bindings.derive;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.holor.bindings.derive.Header.Function;
import org.holor.bindings.derive.Header.Kind;
import org.holor.bindings.derive.Header.Parameter;

/**
 * The bodies of the C functions, in the macros of call.h. Each passes its arguments to a static
 * Java method: holor_mesh_element_count to MeshFunctions.elementCount.
 */
final class Stubs {
  /** The class that serves each prefix of a name. The longest prefix counts. */
  private static final Map<String, String> CLASSES =
      Map.of(
          "mesh_", "MeshFunctions",
          "mesh_builder_", "MeshBuilder",
          "space_", "SpaceFunctions",
          "field_", "SpaceFunctions",
          "element_set_", "HostSet",
          "options_", "Options",
          "transfer_", "HostTransfer",
          "matrix_", "MatrixFunctions",
          "momentum_", "HostMomentum",
          "", "HostTransfer");

  /** A macro of call.h, and the types that Java gets from it. */
  private record Passing(String macro, String javaTypes) {}

  private Stubs() {}

  /** The functions that the written sources do not define. */
  static String of(Header header, String written) {
    return header.functions().stream()
        .filter(it -> !Pattern.compile("(?m)^\\w.*\\b" + it.name() + "\\(").matcher(written).find())
        .map(function -> "%s {\n  %s;\n}\n".formatted(function.declaration(), body(function)))
        .collect(
            joining(
                "\n",
                "#include \"call.h\"\n#include \"fortran.h\"\n#include \"holor/mfem/order.h\"\n\n",
                ""));
  }

  private static String body(Function function) {
    List<Parameter> parameters = function.parameters();
    String last = parameters.get(parameters.size() - 1).name();
    if (function.name().endsWith("_free") && function.result().equals("void")) {
      return "holor_free(%s)".formatted(last);
    }
    Map.Entry<String, String> owner =
        CLASSES.entrySet().stream()
            .filter(entry -> function.stem().startsWith(entry.getKey()))
            .max(Comparator.comparingInt(entry -> entry.getKey().length()))
            .orElseThrow();
    String method =
        Pattern.compile("_(.)")
            .matcher(function.stem().substring(owner.getKey().length()))
            .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
    boolean number = !function.result().equals("holor_status");
    require(
        owner.getValue(),
        parameters.stream()
            .map(parameter -> passing(parameter).javaTypes)
            .collect(joining(", ", (number ? "long " : "void ") + method + "(", ")")));
    String call =
        parameters.stream()
            .map(parameter -> "%s(%s)".formatted(passing(parameter).macro, parameter.name()))
            .collect(joining(", ", owner.getValue() + ", " + method + ", ", ""));
    if (number) {
      return "RETURN_NUMBER(%s, %s)".formatted(function.result(), call);
    }
    return function.takes(Kind.NEW_HANDLE)
        ? "RETURN_HANDLE(%s, %s)".formatted(last, call)
        : "RETURN_STATUS(%s)".formatted(call);
  }

  private static Passing passing(Parameter parameter) {
    return switch (parameter.kind()) {
      case INT -> new Passing("INT", "int");
      case LONG, LENGTH -> new Passing("LONG", "long");
      case REAL -> new Passing("REAL", "double");
      case TEXT -> new Passing("TEXT", "long, int");
      case VIEW -> new Passing("VIEW", "HostField");
      case HANDLE, NEW_HANDLE, CALLBACK, CONTEXT, ARRAY, RESULT -> new Passing("POINTER", "long");
    };
  }

  /** Fails the build, and not the first call, if Java lacks the method. */
  private static void require(String owner, String signature) {
    try {
      if (Stream.of(
              Class.forName("org.holor.bindings.c." + owner, false, Stubs.class.getClassLoader())
                  .getDeclaredMethods())
          .filter(method -> Modifier.isStatic(method.getModifiers()))
          .noneMatch(method -> signature(method).equals(signature))) {
        throw new IllegalArgumentException(
            "holor.h needs the method static %s in %s.".formatted(signature, owner));
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException("holor.h needs the class %s.".formatted(owner), e);
    }
  }

  private static String signature(Method method) {
    return Stream.of(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(joining(", ", method.getReturnType() + " " + method.getName() + "(", ")"));
  }
}
