package org.holor.io;

import java.util.List;
import java.util.regex.Pattern;
import org.holor.io.bytes.Malformed;

/**
 * The formats that Holor knows by their first bytes and does not read. Any text passes for the
 * title of a table, so each of these would otherwise be read as CSV, or refused for a wrong reason.
 */
final class ForeignFormats {
  private static final String UNPACK = "Unpack it first: of the compressions, only gzip is read.";
  private static final String AS_ARRAY = "Save the values with numpy.save, or as CSV.";
  private static final String CONVERT =
      "Give a mesh in Gmsh's, MFEM's or VTK's format, and a field as .gf, .npy, CSV or VTK. meshio"
          + " converts most meshes.";

  private record Format(Pattern start, String description) {}

  /** Some begin as a comment does, so these are tried on the very first bytes. */
  private static final List<Format> BY_FIRST_BYTES =
      List.of(
          format("\\xFD7zXZ\\x00", "compressed with xz", UNPACK),
          format("\\x5D\\x00\\x00", "compressed with lzma", UNPACK),
          format("BZh[1-9](1AY&SY|\\x17rE8P)", "compressed with bzip2", UNPACK),
          format("\\x28\\xB5\\x2F\\xFD", "compressed with zstd", UNPACK),
          format("\\x04\\x22\\x4D\\x18", "compressed with lz4", UNPACK),
          format("\\x1F\\x8B", "compressed with gzip twice", "Unpack it once."),
          format("7z\\xBC\\xAF", "a 7z archive", UNPACK),
          format("Rar!\\x1A", "a RAR archive", UNPACK),
          format("(?s).{257}ustar[\\x00 ]", "a tar archive", "Unpack it, and name one file."),
          format(
              "PK\\x03\\x04",
              "a zip archive, as .npz and .xlsx are",
              "Save one array with numpy.save, or a sheet as CSV."),
          format(
              "\\xD0\\xCF\\x11\\xE0", "an Office document, such as .xls", "Save a sheet as CSV."),
          format("MATLAB \\d\\.\\d MAT-file", "a MATLAB file", "Save the array with writematrix."),
          format("\\x89HDF", "HDF5, as MED, CGNS, XDMF's data and netCDF-4 are", CONVERT),
          format("CDF[\\x01\\x02\\x05]", "netCDF, as Exodus is", CONVERT),
          format("PAR1[\\x00-\\x1F]", "Parquet", AS_ARRAY),
          format("ARROW1\\x00", "an Arrow or Feather file", AS_ARRAY),
          format("\\x80[\\x02-\\x05]", "a Python pickle", AS_ARRAY),
          format(
              "RD[XA][23]\\n|X\\n\\x00\\x00", "one of R's data files", "Save it with write.csv."),
          format("\\x89PNG|\\xFF\\xD8\\xFF|%PDF-", "a picture or a PDF document", CONVERT),
          format(
              "\\s*+#\\xC2?\\xA0vtk",
              "a VTK file whose blanks have become no-break spaces",
              "Replace them with ordinary blanks."),
          format("\\s*+%%MatrixMarket", "a Matrix Market file", AS_ARRAY),
          format("\\s*+version https://git-lfs", "a pointer of Git LFS", "Run git lfs pull."));

  private static final List<Format> BY_FIRST_WORDS =
      List.of(
          format(
              "(Par)?ComplexGridFunction\\s",
              "a complex grid function of MFEM",
              "Save its real and imaginary parts as two fields."),
          format(
              "(Face)?QuadratureSpace\\s",
              "a quadrature function of MFEM, whose values are in no finite element space",
              "Project it onto an L2 space, and save that grid function."),
          format(
              "(solution|mesh|parallel \\d+ \\d+|v?fem[23]d_gf_data\\w*)\\s++MFEM ",
              "a stream for GLVis",
              "Save the mesh and the field as two files."),
          format("<(\\?xml|VTKFile|!DOCTYPE|html|Xdmf)", "XML, but no VTK file", CONVERT),
          format("\\{\\s*+\"|\\[\\s*+[-\\[{\\d]", "JSON, or a printed array", AS_ARRAY),
          format(
              "\\$(PostFormat|(Node|Element|ElementNode)Data|InterpolationScheme)\\s|View \"",
              "a view of Gmsh that is in no .msh file",
              "Open it in Gmsh, and save the view with its mesh as .msh."),
          format(
              "(NETGEN\\w*|(curved_)?areamesh2|linemesh|mesh3d)\\s", "a mesh of Netgen", CONVERT),
          format("TrueGrid\\s", "a mesh of TrueGrid", CONVERT),
          format("MeshVersionFormatted\\s", "a file of Medit", CONVERT),
          format("NDIME\\s*+=", "a mesh of SU2", CONVERT),
          format("(?i)\\*(heading|node|keyword)\\b", "an input deck of Abaqus or LS-DYNA", CONVERT),
          format(
              "ply\\s++format |OFF\\s++\\d++ \\d|solid .*\\s++facet ",
              "a PLY, OFF or STL surface",
              CONVERT),
          format("(?s)(/\\*.*?)?FoamFile\\s*+\\{", "a file of OpenFOAM", CONVERT),
          format(
              "(?s).*?\\n\\s*+(FiniteElementCollection:|VDim:|MFEM mesh v|\\$MeshFormat\\s)",
              "an MFEM or Gmsh file with other text above its header",
              "Remove that text, or start its lines with #."),
          format(
              "(?s).*?[\\x00-\\x08\\x0E-\\x19\\x1C-\\x1F]",
              "binary data in no format that Holor knows",
              CONVERT));

  private ForeignFormats() {}

  /** Refuses a file by its first bytes, as Latin-1. */
  static void refuseByFirstBytes(String start) {
    refuse(BY_FIRST_BYTES, start);
  }

  /** Refuses a file that is in none of Holor's formats by its text after any comments. */
  static void refuseByFirstWords(String start) {
    refuse(BY_FIRST_WORDS, start);
  }

  private static void refuse(List<Format> formats, String start) {
    for (Format format : formats) {
      if (format.start.matcher(start).lookingAt()) {
        throw new Malformed(0, format.description);
      }
    }
  }

  private static Format format(String start, String name, String wayOut) {
    return new Format(Pattern.compile(start), "this is %s. %s".formatted(name, wayOut));
  }
}
