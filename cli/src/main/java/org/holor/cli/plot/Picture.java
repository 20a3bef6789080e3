package org.holor.cli.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.holor.io.Field;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;

/**
 * The picture of a transfer: the field at each stage on one scale, then on nested meshes the last
 * less the first. Each of the first three components has a row.
 */
public final class Picture {
  private static final int MAX_ROWS = 3;
  private static final int TITLE = 58;

  private final Mesh coarse;
  private final List<Stage> stages;
  private final boolean nested;

  /**
   * A field on its way.
   *
   * @param symbol its name in a formula, such as "R u"
   * @param field its values
   */
  public record Stage(String symbol, Field field) {}

  private record Tile(String title, String caption, Panel panel, Scale scale, Palette palette) {}

  /**
   * Describes a picture.
   *
   * @param coarse the mesh of the high space
   * @param stages from the input to the result
   * @param nested whether their meshes are the coarse one and its subcells
   */
  public Picture(Mesh coarse, List<Stage> stages, boolean nested) {
    this.nested = nested;
    this.coarse = coarse;
    this.stages = List.copyOf(stages);
  }

  /** Refuses a name that is not a PNG file's. */
  public static void requireWritableName(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new IllegalArgumentException(
          "Cannot tell a format for a picture from the name %s. End it in .png.".formatted(file));
    }
  }

  /** Refuses a mesh in 3D, and a Java that cannot draw text. */
  public static void requireDrawable(Mesh mesh) {
    if (mesh.dimension() == 3) {
      throw new IllegalArgumentException(
          "--plot draws 1D and 2D meshes, but this one is 3D. Write a .vtu file with -o, and open"
              + " it in ParaView or VisIt.");
    }
    try {
      pen(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)).drawString("u", 0, 0);
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new IllegalStateException(
          "--plot needs a font, and this Java finds none. Install fontconfig and a font.", e);
    }
  }

  /** Draws the picture, as a PNG file's bytes. */
  public void writeTo(OutputStream stream) throws IOException {
    List<List<Tile>> rows = new ArrayList<>();
    for (int c = 0; c < Math.min(components(), MAX_ROWS); c++) {
      rows.add(row(c));
    }
    // A graph has labels on its left.
    int gap = coarse.dimension() == 1 ? 76 : 40;
    int width = gap + Panel.WIDTH;
    int height = TITLE + rows.get(0).stream().mapToInt(t -> t.panel.height()).max().orElseThrow();
    BufferedImage image =
        new BufferedImage(
            rows.get(0).size() * width + 40, rows.size() * height + 6, BufferedImage.TYPE_INT_RGB);
    Graphics2D page = pen(image);
    page.setColor(Color.WHITE);
    page.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        Graphics2D g = pen(image);
        g.translate(gap + column * width, TITLE + row * height);
        draw(rows.get(row).get(column), g);
      }
    }
    try (ImageOutputStream png = new MemoryCacheImageOutputStream(stream)) {
      ImageIO.write(image, "png", png);
    }
  }

  private List<Tile> row(int c) {
    List<Field> fields =
        stages.stream().map(s -> new Field(s.field.space(), s.field.component(c))).toList();
    List<Facets> facets = fields.stream().map(Facets::of).toList();
    Scale scale = Scale.of(facets.stream().flatMapToDouble(f -> Arrays.stream(f.values())));
    String suffix = components() == 1 ? "" : ", component " + (c + 1);
    int last = stages.size() - 1;
    List<Tile> tiles = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      String role = i == 0 ? "Input " : i == last ? "Result " : "Restricted ";
      tiles.add(
          new Tile(
              role + stages.get(i).symbol + suffix,
              caption(fields.get(i).space()),
              panel(facets.get(i), fields.get(i)),
              scale,
              Palette.RISING));
    }
    if (!nested) {
      return tiles;
    }
    Field difference = difference(fields.get(last), fields.get(0));
    Facets change = Facets.of(difference);
    Scale centred = Scale.centred(Arrays.stream(change.values()));
    tiles.add(
        new Tile(
            "Difference" + suffix,
            stages.get(last).symbol + " \u2212 " + stages.get(0).symbol,
            panel(change, difference),
            centred,
            Palette.SIGNED));
    return tiles;
  }

  /** a - b, in a space that holds both exactly. */
  Field difference(Field a, Field b) {
    Space first = a.space();
    Space second = b.space();
    Space finer = first.mesh().equals(coarse) ? second : first;
    Space both = Space.discontinuous(finer.mesh(), Math.max(first.degree(), second.degree()));
    double[] values = projected(a, both);
    double[] less = projected(b, both);
    Arrays.setAll(values, i -> values[i] - less[i]);
    return new Field(both, values);
  }

  /** A scalar field's projection onto a finer space, which is exact if that space holds it. */
  private static double[] projected(Field field, Space onto) {
    double[] values = new double[onto.size()];
    try (Transfer transfer =
        Transfer.between(field.space(), onto).keep(Invariant.CONSTANTS).build()) {
      transfer.restrict(field.values(), values);
    }
    return values;
  }

  private Panel panel(Facets facets, Field field) {
    int perParent = nested ? field.space().mesh().elementCount() / coarse.elementCount() : 1;
    return coarse.dimension() == 1
        ? new Graph(facets, perParent)
        : new ColourMap(facets, perParent);
  }

  private int components() {
    return stages.get(0).field.layout().components();
  }

  private String caption(Space space) {
    return "%s, degree %s, on %s %s"
        .formatted(
            space.isContinuous() ? "continuous" : "discontinuous",
            space.degree(),
            space.mesh().elementCount(),
            !nested || space.mesh().equals(coarse) ? "elements" : "subcells");
  }

  private static void draw(Tile tile, Graphics2D g) {
    Font plain = g.getFont();
    g.setFont(plain.deriveFont(Font.BOLD, 17));
    Panel.write(g, tile.title, Panel.WIDTH / 2.0, -32, 0.5);
    g.setFont(plain);
    Panel.write(g, tile.caption, Panel.WIDTH / 2.0, -11, 0.5);
    tile.panel.draw(g, tile.scale, tile.palette);
  }

  private static Graphics2D pen(BufferedImage image) {
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    return g;
  }
}
