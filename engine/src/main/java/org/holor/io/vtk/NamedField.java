package org.holor.io.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.CellValues;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.io.vtk.dataset.Piece;
import org.holor.kernel.Heap;

/**
 * A field that is to be an array of a VTK file: cell data at degree 0, and else point data.
 *
 * @param name what the file will call it
 * @param auxiliary whether a reader should pass it over, unless it is asked for by name
 * @param dofs its space
 * @param components each in the caller's numbering
 * @param missing what stands in the file for NaN
 */
public record NamedField(
    String name, boolean auxiliary, Dofs dofs, List<double[]> components, Missing missing) {
  /** The name of a field that was given none. */
  public static final String FIELD = "field";

  /** That of the cells' volumes. */
  static final String VOLUME = "volume";

  /** Refuses a name that would not read back as it is, or that VTK keeps for itself. */
  public NamedField {
    if (name.isBlank()
        || !name.equals(name.strip())
        || name.codePoints()
            .anyMatch(
                c ->
                    c < ' '
                        || c == 0xFFFE
                        || c == 0xFFFF
                        || Character.getType(c) == Character.SURROGATE)
        || List.of(Piece.GHOSTS, Piece.GHOST_LEVELS, Piece.DEGREES).contains(name)) {
      throw new IllegalArgumentException(
          "An array cannot be named %s. Give a name of printable characters, with no blank at its ends, that is none of VTK's own."
              .formatted(Malformed.quote(name)));
    }
  }

  /**
   * The arrays of the points or of the cells, each of which gets its numbers when they are asked.
   */
  static List<StoredArray> arrays(
      List<NamedField> fields, boolean ofPoints, Function<NamedField, double[]> numbers) {
    List<StoredArray> arrays = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (NamedField field : fields) {
      if (field.isOfPoints() != ofPoints) {
        continue;
      }
      if (!names.add(field.name)) {
        throw new IllegalArgumentException(
            "Two arrays of the %s would both be named %s. Write them to two files."
                .formatted(ofPoints ? "points" : "cells", Malformed.quote(field.name)));
      }
      arrays.add(
          new StoredArray(
              field.name,
              field.width(),
              field.auxiliary ? StoredArray.Content.AUXILIARY : StoredArray.Content.REAL,
              count -> field.missing.marked(numbers.apply(field))));
    }
    return arrays;
  }

  /** Adds the cells' volumes to their arrays, unless one has that name. */
  static void addVolumes(List<StoredArray> arrays, Supplier<double[]> volumes) {
    if (arrays.stream().noneMatch(array -> array.name().equals(VOLUME))) {
      arrays.add(new StoredArray(VOLUME, 1, StoredArray.Content.AUXILIARY, count -> volumes.get()));
    }
  }

  /**
   * Itself, and a copy under the name that a single field always has, for the scripts that look for
   * that. The name of the volumes is theirs.
   */
  public List<NamedField> alsoUnnamed() {
    boolean reserved = name.equals(FIELD) || name.equals(VOLUME);
    NamedField copy = new NamedField(FIELD, !reserved, dofs, components, missing);
    return reserved ? List.of(copy) : List.of(this, copy);
  }

  int width() {
    return components.size();
  }

  boolean isOfPoints() {
    return dofs.degree() > 0;
  }

  /**
   * Its value for each cell, at degree 0, or for each vertex of a polytopal mesh. A vertex that the
   * caller's numbering leaves out gets NaN.
   */
  double[] atSites() {
    int width = width();
    int[] indices = dofs.cellValues().map(CellValues::indices).orElse(null);
    double[] values =
        Heap.doubles((long) (indices == null ? dofs.size() : indices.length) * width, "a field");
    for (int i = 0; i < values.length; i++) {
      int index = indices == null ? dofs.callerIndex(i / width) : indices[i / width];
      values[i] = index < 0 ? Double.NaN : components.get(i % width)[index];
    }
    return values;
  }

  /**
   * Its values at so many points, of which those that no cell names get NaN.
   *
   * @param degree that of each cell's equally spaced nodes
   * @param points the point of each of a cell's nodes, x fastest, or -1 for none
   */
  double[] atPoints(int count, IntUnaryOperator degree, IntFunction<int[]> points) {
    int width = width();
    double[] values = Heap.doubles((long) count * width, "the values at the cells' nodes");
    Arrays.fill(values, Double.NaN);
    for (int c = 0; c < width; c++) {
      IntFunction<double[]> atNodes = atNodes(components.get(c), degree);
      for (int cell = 0; cell < dofs.cells().cellCount(); cell++) {
        double[] own = atNodes.apply(cell);
        int[] places = points.apply(cell);
        for (int n = 0; n < own.length; n++) {
          if (places[n] >= 0) {
            values[places[n] * width + c] = own[n];
          }
        }
      }
    }
    return values;
  }

  private IntFunction<double[]> atNodes(double[] component, IntUnaryOperator degree) {
    CellValues sites = dofs.cellValues().orElse(null);
    if (sites != null) {
      return cell ->
          Arrays.stream(sites.mesh().cells().nodes(cell))
              .mapToDouble(vertex -> component[sites.indices()[vertex]])
              .toArray();
    }
    double[] vector = dofs.extended(View.callers().on(component));
    Map<ReferenceCell, Map<Integer, Kronecker>> maps = new HashMap<>();
    return e -> {
      ReferenceCell cell = dofs.cells().topology().cell(e);
      Kronecker map =
          maps.computeIfAbsent(cell, any -> new HashMap<>())
              .computeIfAbsent(
                  degree.applyAsInt(e),
                  p -> dofs.basis(cell).at(ElementBasis.of(cell, p, Family.UNIFORM).nodes()));
      double[] given = new double[map.columns()];
      double[] moved = new double[map.rows()];
      Arrays.setAll(given, n -> vector[dofs.dof(dofs.offsets().start(e) + n)]);
      Missing.through((x, y) -> map.apply(x, 0, y, 0), given, moved);
      return moved;
    };
  }
}
