package org.holor.io;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.holor.geometry.MeshGeometry;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.mfem.GridFunctions;
import org.holor.io.mfem.MeshWriter;
import org.holor.io.table.Csv;
import org.holor.io.table.Npy;
import org.holor.io.vtk.NamedField;
import org.holor.io.vtk.VtuWriter;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.space.inside.Spaces;

/**
 * Files that appear whole, and together, or not at all. Each is written beside its place, and all
 * move in at {@link #commit}. The name gives the format, and a further {@code .gz} compresses it.
 */
public final class Outputs implements Closeable {
  /** Writes the content of one file. */
  public interface Content {
    /**
     * Writes it.
     *
     * @param stream where to; it must be left open
     * @throws IOException if the stream does
     */
    void writeTo(OutputStream stream) throws IOException;
  }

  /** Writes a mesh or a field in one format. */
  interface Format<T> {
    void write(T content, OutputStream stream) throws IOException;
  }

  private final Map<Path, Path> drafts = new ConcurrentHashMap<>();

  // So that an interrupted program leaves no draft behind.
  private final Thread cleaner = new Thread(this::discard);

  /** Starts with no files. */
  public Outputs() {
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /**
   * Adds a mesh.
   *
   * @param mesh the mesh
   * @param file ending in {@code .mesh} or {@code .vtu}
   * @throws IOException if it cannot be written
   */
  public void add(Mesh mesh, Path file) throws IOException {
    Format<MeshGeometry> format = meshFormat(file);
    add(stream -> format.write(Meshes.open(mesh), stream), file);
  }

  /**
   * Adds a field. Except from VTU, its values read back to the same bits.
   *
   * @param field the field
   * @param file ending in {@code .gf}, {@code .npy}, {@code .csv} or {@code .vtu}
   * @throws IOException if it cannot be written
   */
  public void add(Field field, Path file) throws IOException {
    Format<Field> format = fieldFormat(file);
    add(stream -> format.write(field, stream), file);
  }

  /** Adds a field as an array of a given name. */
  void addArray(Field field, Path file, String array) throws IOException {
    if (!extension(file).equals("vtu")) {
      throw new IllegalArgumentException(
          "Only a .vtu file names its arrays, but this is %s. End it in .vtu, or drop the array's name."
              .formatted(Malformed.escape(file.toString())));
    }
    NamedField named = named(field, array);
    add(stream -> writeVtu(named, stream), file);
  }

  /**
   * Adds a file of any content.
   *
   * @param content writes it
   * @param file where it will be
   * @throws IOException if it cannot be written
   */
  public void add(Content content, Path file) throws IOException {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath().normalize();
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        // A device or a pipe cannot be replaced, only written to.
        try (OutputStream stream = Files.newOutputStream(target)) {
          write(content, file, stream);
        }
        return;
      }
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(file.toString());
      }
      Path draft =
          target.resolveSibling(".holor-" + Long.toHexString(new Random().nextLong()) + ".tmp");
      if (drafts.putIfAbsent(target, draft) != null) {
        throw new IllegalArgumentException(
            "Two outputs are both named "
                + Malformed.escape(file.toString())
                + ". Give each its own name.");
      }
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        write(content, file, Channels.newOutputStream(channel));
        channel.force(false);
      }
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException
              ? "its directory does not exist"
              : e instanceof AccessDeniedException
                  ? "permission is denied"
                  : e instanceof FileSystemException known ? known.getReason() : e.getMessage();
      throw new IOException(
          "Cannot write %s: %s.".formatted(Malformed.escape(file.toString()), reason), e);
    }
  }

  /**
   * Moves every file into its place.
   *
   * @throws IOException if one cannot be moved
   */
  public void commit() throws IOException {
    for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
      Files.move(draft.getValue(), draft.getKey(), StandardCopyOption.ATOMIC_MOVE);
    }
    drafts.clear();
  }

  /** Discards what was not committed. */
  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and finds nothing left.
    }
  }

  static Format<MeshGeometry> meshFormat(Path file) {
    return switch (extension(file)) {
      case "mesh" -> MeshWriter::write;
      case "vtu" -> VtuWriter::write;
      default -> throw unknown(file, "a mesh", ".mesh or .vtu");
    };
  }

  static Format<Field> fieldFormat(Path file) {
    return switch (extension(file)) {
      case "gf" -> (field, stream) -> GridFunctions.write(NamedBases.tabulate(field), stream);
      case "npy" -> (field, stream) -> Npy.write(FileOrder.tabulate(field), stream);
      case "csv" -> (field, stream) -> Csv.write(FileOrder.tabulate(field), stream);
      case "vtu" -> (field, stream) -> writeVtu(named(field, NamedField.FIELD), stream);
      default -> throw unknown(file, "a field", ".gf, .npy, .csv or .vtu");
    };
  }

  static void requireEnding(Path file, String what, String ending) {
    if (!extension(file).equals(ending)) {
      throw unknown(file, what, "." + ending);
    }
  }

  private static NamedField named(Field field, String name) {
    return new NamedField(
        name,
        false,
        Spaces.open(field.space()),
        IntStream.range(0, field.layout().components()).mapToObj(field::component).toList(),
        Missing.NONE);
  }

  private static void writeVtu(NamedField field, OutputStream stream) throws IOException {
    VtuWriter.write(field.dofs().cells(), List.of(field), stream);
  }

  private void discard() {
    for (Path draft : drafts.values()) {
      try {
        Files.deleteIfExists(draft);
      } catch (IOException ignored) {
        // The failure that led here is the one to report.
      }
    }
    drafts.clear();
  }

  private static void write(Content content, Path file, OutputStream stream) throws IOException {
    OutputStream buffered = new BufferedOutputStream(stream, 1 << 16);
    if (name(file).endsWith(".gz")) {
      GZIPOutputStream compressed = new GZIPOutputStream(buffered, 1 << 16);
      content.writeTo(compressed);
      compressed.finish();
    } else {
      content.writeTo(buffered);
    }
    buffered.flush();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  private static String extension(Path file) {
    String name = name(file).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  private static IllegalArgumentException unknown(Path file, String what, String endings) {
    return new IllegalArgumentException(
        "Cannot tell a format for %s from the name %s. End it in %s."
            .formatted(what, Malformed.escape(file.toString()), endings));
  }
}
