package org.holor.io.gmsh;

import java.io.IOException;
import java.nio.ByteOrder;
import org.holor.geometry.MeshGeometry;
import org.holor.io.array.ArrayField;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.table.StoredField;
import org.jspecify.annotations.Nullable;

/**
 * Gmsh's {@code .msh} file, of version 2.2 or 4.1, in text or binary, as a mesh or as a field.
 *
 * <p>Gmsh adds a view to a file by appending a whole file to it. So the header may come again, and
 * the mesh after it.
 */
public final class GmshFile {
  /** Reads a section that is no part of the mesh, and tells whether it did. */
  private interface OtherSections {
    boolean read(String section, Numbers numbers) throws IOException;
  }

  private final Input in;
  private final Model model = new Model();
  private final PeriodicSides periodic;
  private MeshSections sections;

  private GmshFile(Input in) throws IOException {
    this.in = in;
    periodic = new PeriodicSides(in, model);
    while (in.accept("$Comments")) {
      in.skipPast("$EndComments");
    }
    if (in.accept("$NOD")) {
      throw unsupported("1");
    }
    in.expect("$MeshFormat");
    sections = readHeader();
    in.expect("$EndMeshFormat");
  }

  /** If {@code join}, the periodic sides are joined. If not, they earn a warning. */
  public static MeshGeometry mesh(Input in, boolean join) throws IOException {
    GmshFile file = new GmshFile(in);
    file.readSections((section, numbers) -> false);
    ModelCells cells = new ModelCells(file.model, in);
    return file.periodic.apply(cells, join, file.sections instanceof Version2);
  }

  /** The view of a name, or without one the only view that there is. */
  public static StoredField field(Input in, @Nullable String name, Missing missing)
      throws IOException {
    GmshFile file = new GmshFile(in);
    Views views = new Views(in, name);
    file.readSections(views::read);
    View view = views.chosen();
    return new ArrayField(new ViewArray(view, new ModelCells(file.model, in), missing), missing);
  }

  private MeshSections readHeader() throws IOException {
    String version = in.word("a version");
    boolean inBlocks = version.equals("4.1");
    if (!inBlocks && !version.matches("2(\\.[012])?")) {
      throw unsupported(version);
    }
    boolean binary = in.integer("the file type", 0, 1) == 1;
    int size = in.integer("the data size", inBlocks ? 4 : 8, 8);
    Numbers numbers = new Numbers.Written(in);
    if (binary) {
      in.forgetLines();
      numbers = new Numbers.Binary(in, byteOrder(), inBlocks ? size : 4);
    }
    return inBlocks
        ? new Version4(numbers, model, periodic)
        : new Version2(numbers, model, periodic);
  }

  private Malformed unsupported(String version) {
    return in.fault(
        "version %s of Gmsh's format is not supported. Save the mesh with -format msh41 or msh22.",
        Malformed.quote(version));
  }

  private ByteOrder byteOrder() throws IOException {
    in.bytesOfLine();
    int one = in.bytes(Integer.BYTES, ByteOrder.BIG_ENDIAN, "the mark of the byte order").getInt();
    if (one != 1 && Integer.reverseBytes(one) != 1) {
      throw in.fault("the binary data is damaged, as by a copy in text mode. Copy the file again.");
    }
    return one == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  private void readSections(OtherSections others) throws IOException {
    boolean hasViews = false;
    while (in.hasWord()) {
      String section = in.word("a section");
      if (!section.matches("\\$(?!End)\\w+")) {
        throw in.fault(
            "expected a section, such as $Nodes, but found %s. Remove it.",
            Malformed.quote(section));
      }
      String end = "$End" + section.substring(1);
      hasViews |= View.Kind.of(section).isPresent();
      if (section.equals("$MeshFormat")) {
        model.beginAgain();
        sections = readHeader();
        in.expect(end);
      } else if (sections.read(section) || others.read(section, sections.numbers)) {
        in.expect(end);
      } else {
        in.skipPast(end);
      }
    }
    if (hasViews && model.dimension() == 0) {
      throw new Malformed(
          0,
          "the file has a view, but no mesh for it. Append it to the file of its mesh, as with cat"
              + " mesh.msh view.msh > both.msh, or save it with PostProcessing.SaveMesh = 1.");
    }
  }
}
