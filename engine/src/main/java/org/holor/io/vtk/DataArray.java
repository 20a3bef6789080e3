package org.holor.io.vtk;

import java.util.OptionalInt;
import org.holor.io.array.ArrayField;
import org.holor.io.array.FileArray;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.io.vtk.dataset.Piece;

/** An array on a data set's elements: cell data of degree 0, or point data of the cells' degree. */
final class DataArray implements FileArray {
  private final Elements elements;
  private final ArrayChoice choice;
  private final int width;

  /** For all points or all cells of the file, with their components together. */
  private final double[] listed;

  private final NodeValues nodes;

  private DataArray(Elements elements, ArrayChoice choice, int width, double[] listed) {
    this.elements = elements;
    this.choice = choice;
    this.width = width;
    this.listed = listed;
    nodes = new NodeValues(elements, listed, width);
  }

  static ArrayField field(Piece data, Elements elements, ArrayChoice choice, Missing missing) {
    StoredArray array = choice.in(data);
    if (array.components() == 0) {
      throw new Malformed(
          0,
          "the array %s must have at least 1 component.".formatted(Malformed.quote(choice.name())));
    }
    double[] listed = missing.read(array.read(data.count(choice.ofPoints())));
    ArrayField field =
        new ArrayField(new DataArray(elements, choice, array.components(), listed), missing);
    elements.requireAgreement(choice, listed, field.share(ArrayField.AGREEMENT));
    return field;
  }

  @Override
  public Elements cells() {
    return elements;
  }

  @Override
  public String name() {
    return choice.name();
  }

  @Override
  public int components() {
    return width;
  }

  @Override
  public int degree() {
    return choice.ofPoints() ? elements.degree() : 0;
  }

  @Override
  public double[] atNodes(int element, int component) {
    return choice.ofPoints()
        ? nodes.in(element, component)
        : new double[] {at(elements.cell(element), component)};
  }

  @Override
  public OptionalInt continuousSize(double[] allowed) {
    return elements.continuousSize(this, allowed);
  }

  /** One component for a point or a cell of the file. */
  double at(int number, int component) {
    return listed[number * width + component];
  }
}
