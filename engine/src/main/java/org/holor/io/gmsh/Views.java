package org.holor.io.gmsh;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.holor.io.array.ArrayName;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sections of data, and keeps the first time step of the view that is asked for. A view
 * has a section for each step and each partition, in any order.
 */
final class Views {
  private static final int MAX_COMPONENTS = 1 << 20;

  /** Some programs call every step 0, and tell them apart by their times. */
  private record Step(int index, double time) {}

  private record Header(ArrayName name, String scheme, Step step, int components, int rows) {}

  private final Input in;
  private final @Nullable String asked;
  private final Set<ArrayName> names = new LinkedHashSet<>();
  private final Map<String, InterpolationScheme> schemes = new HashMap<>();

  // Those of the view that is kept.
  private final Set<Step> steps = new HashSet<>();
  private @Nullable Header first;
  private @Nullable View view;

  Views(Input in, @Nullable String asked) {
    this.in = in;
    this.asked = asked;
  }

  /** Reads a section up to its end mark, and tells whether it is one that matters. */
  boolean read(String section, Numbers numbers) throws IOException {
    if (section.equals("$InterpolationScheme")) {
      String name = readString();
      schemes.put(name, InterpolationScheme.read(in));
      return true;
    }
    Optional<View.Kind> kind = View.Kind.of(section);
    if (kind.isEmpty()) {
      return false;
    }
    Header header = readHeader(kind.get());
    names.add(header.name);
    if (header.rows == 0
        || !isAsked(header.name)
        || (first != null && !first.name.equals(header.name))) {
      return false;
    }
    steps.add(header.step);
    if (view == null || first == null || header.step.index < first.step.index) {
      first = header;
      view =
          new View(kind.get(), header.name.name(), header.components, scheme(header, kind.get()));
    }
    if (!header.step.equals(first.step)) {
      return false;
    }
    view.read(numbers, header.components, header.rows);
    return true;
  }

  /** The view, once all sections are read. */
  View chosen() {
    if (names.isEmpty()) {
      throw ArrayName.none("$NodeData, $ElementData or $ElementNodeData");
    }
    if (names.stream().filter(this::isAsked).count() != 1) {
      throw ArrayName.unresolved(List.copyOf(names), asked);
    }
    if (view == null || first == null) {
      throw new Malformed(0, "the view has no values. Save it again, with its data.");
    }
    if (steps.size() > 1) {
      in.warn(
          0,
          "the view %s holds %s time steps, and only the first is read, at time %s. To read another, save that step as a file of its own."
              .formatted(Malformed.quote(first.name.name()), steps.size(), first.step.time));
    }
    return view;
  }

  private boolean isAsked(ArrayName name) {
    return asked == null || name.answersTo(asked);
  }

  /** Gmsh also names a scheme for $ElementData, but that of the mesh, and does not use it. */
  private InterpolationScheme scheme(Header header, View.Kind kind) {
    if (kind != View.Kind.ELEMENT_NODES || header.scheme.isEmpty()) {
      return InterpolationScheme.NONE;
    }
    InterpolationScheme scheme = schemes.get(header.scheme);
    if (scheme == null) {
      throw in.fault(
          "the view %s is interpolated by %s, which no $InterpolationScheme above it defines. Copy"
              + " that section into this file.",
          Malformed.quote(header.name.name()), Malformed.quote(header.scheme));
    }
    return scheme;
  }

  /** The tags before the rows, which are text in every file. */
  private Header readHeader(View.Kind kind) throws IOException {
    String name = "";
    String scheme = "";
    for (int i = 0, count = in.count("a view's number of string tags"); i < count; i++) {
      String text = readString();
      name = i == 0 ? text : name;
      scheme = i == 1 ? text : scheme;
    }
    double time = 0;
    for (int i = 0, count = in.count("a view's number of real tags"); i < count; i++) {
      double real = in.value("a view's time");
      time = i == 0 ? real : time;
    }
    int integers = in.integer("a view's number of integer tags", 3, Integer.MAX_VALUE);
    int step = in.count("a view's time step");
    int components = in.integer("a view's number of components", 1, MAX_COMPONENTS);
    int rows = in.count("a view's number of rows");
    for (int i = 3; i < integers; i++) {
      in.whole("a view's partition");
    }
    return new Header(
        new ArrayName(kind.place, name), scheme, new Step(step, time), components, rows);
  }

  private String readString() throws IOException {
    if (!in.hasWord()) {
      throw in.fault("the file ends where a name should be. It is cut off.");
    }
    return MeshSections.readName(in);
  }
}
