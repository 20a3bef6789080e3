package org.holor.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A field in 2D, in colour over its mesh, with a colour bar. It is blank where the field is
 * missing. A mesh line lies wherever two adjacent pixels see different elements, so the lines bend
 * with curved elements and hide behind a surface.
 */
final class ColourMap implements Panel {
  /** The raster's pixels along each side of one of the picture's, which smooths the lines. */
  private static final int FINENESS = 2;

  /** Elements of fewer pixels get no lines, which would hide the field. */
  private static final int LEAST_AREA = 48;

  private static final int GAP = 12;
  private static final int BAR = 14;
  private static final int LEVELS = 256;

  private final Raster raster;
  private final int[] elements;
  private final int perParent;
  private final double pixelsPerElement;

  /** Each coarse element is a run of so many of the field's. */
  ColourMap(Facets facets, int perParent) {
    raster = Raster.of(facets, FINENESS * WIDTH);
    elements = facets.elements();
    this.perParent = perParent;
    pixelsPerElement =
        Arrays.stream(raster.facet).filter(f -> f != Raster.NOTHING).count()
            / (double) facets.elementCount();
  }

  @Override
  public int height() {
    return raster.height / FINENESS + GAP + BAR + (raster.legend.isEmpty() ? 28 : 48);
  }

  @Override
  public void draw(Graphics2D g, Scale scale, Palette palette) {
    Color[] colours =
        IntStream.range(0, LEVELS)
            .mapToObj(level -> palette.at(level / (LEVELS - 1.0)))
            .toArray(Color[]::new);
    BufferedImage image =
        new BufferedImage(raster.width, raster.height, BufferedImage.TYPE_INT_RGB);
    for (int pixel = 0; pixel < raster.facet.length; pixel++) {
      Color colour =
          raster.facet[pixel] == Raster.NOTHING || Double.isNaN(raster.value[pixel])
              ? Color.WHITE
              : colours[(int) Math.round((LEVELS - 1) * scale.fraction(raster.value[pixel]))];
      float light = onLine(pixel, perParent) ? 0.1f : onLine(pixel, 1) ? 0.7f : 1;
      image.setRGB(pixel % raster.width, pixel / raster.width, dimmed(colour, light));
    }
    int bottom = raster.height / FINENESS;
    g.drawImage(image, 0, 0, WIDTH, bottom, null);

    for (int x = 0; x < WIDTH; x++) {
      g.setColor(colours[x * LEVELS / WIDTH]);
      g.fillRect(x, bottom + GAP, 1, BAR);
    }
    g.setColor(INK);
    g.drawRect(0, bottom + GAP, WIDTH, BAR);
    Panel.ruler(g, scale, bottom + GAP + BAR);
    Panel.write(g, raster.legend, WIDTH / 2.0, bottom + GAP + BAR + 40, 0.5);
  }

  /** Whether a pixel is on the outline of a run of so many elements. */
  private boolean onLine(int pixel, int run) {
    if (pixel < raster.width || run * pixelsPerElement < LEAST_AREA) {
      return false;
    }
    int own = seen(pixel, run);
    return own != seen(pixel - 1, run) || own != seen(pixel - raster.width, run);
  }

  private int seen(int pixel, int run) {
    int facet = raster.facet[pixel];
    return facet == Raster.NOTHING ? facet : elements[facet] / run;
  }

  private static int dimmed(Color colour, float light) {
    return Math.round(light * colour.getRed()) << 16
        | Math.round(light * colour.getGreen()) << 8
        | Math.round(light * colour.getBlue());
  }
}
