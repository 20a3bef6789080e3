package org.holor.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A field in 1D, as a graph over x. On a curve in a higher dimension, the abscissa is the length
 * along the elements, in their order.
 */
final class Graph implements Panel {
  private static final int HEIGHT = 280;
  private static final int PADDING = 10;
  private static final int MAX_LINES = WIDTH / 3;

  private final Facets facets;
  private final int perParent;
  private final double[] abscissae;

  /** Each coarse element is a run of so many of the field's. */
  Graph(Facets facets, int perParent) {
    this.facets = facets;
    this.perParent = perParent;
    abscissae = facets.spaceDimension() == 1 ? facets.points() : lengths(facets);
  }

  @Override
  public int height() {
    return HEIGHT + 28;
  }

  @Override
  public void draw(Graphics2D g, Scale scale, Palette palette) {
    Scale across = Scale.of(Arrays.stream(abscissae));
    meshLines(g, across, 1, new Color(0xe2e2e2));
    meshLines(g, across, perParent, new Color(0x999999));
    Panel.ruler(g, across, HEIGHT);
    for (BigDecimal tick : scale.ticks()) {
      double y = ordinate(scale, tick.doubleValue());
      Panel.write(g, scale.label(tick), -8, y + 5, 1);
      g.draw(new Line2D.Double(-5, y, 0, y));
    }
    g.drawRect(0, 0, WIDTH, HEIGHT);
    g.setColor(palette.at(palette == Palette.SIGNED ? 1 : 0.25));
    g.setStroke(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int i = 0; i < abscissae.length; i += 2) {
      if (Double.isNaN(facets.values()[i] + facets.values()[i + 1])) {
        continue;
      }
      g.draw(
          new Line2D.Double(
              WIDTH * across.fraction(abscissae[i]),
              ordinate(scale, facets.values()[i]),
              WIDTH * across.fraction(abscissae[i + 1]),
              ordinate(scale, facets.values()[i + 1])));
    }
  }

  private void meshLines(Graphics2D g, Scale across, int run, Color colour) {
    if (facets.elementCount() / run > MAX_LINES) {
      return;
    }
    g.setColor(colour);
    int[] elements = facets.elements();
    for (int end = 0; end < abscissae.length; end++) {
      int neighbour = end / 2 + (end % 2 == 0 ? -1 : 1);
      if (neighbour < 0
          || neighbour == elements.length
          || elements[neighbour] / run != elements[end / 2] / run) {
        double x = WIDTH * across.fraction(abscissae[end]);
        g.draw(new Line2D.Double(x, 0, x, HEIGHT));
      }
    }
  }

  private static double ordinate(Scale scale, double value) {
    return PADDING + (HEIGHT - 2 * PADDING) * (1 - scale.fraction(value));
  }

  private static double[] lengths(Facets facets) {
    double[] lengths = new double[facets.values().length];
    for (int i = 0; i < lengths.length; i += 2) {
      double length = 0;
      for (int axis = 0; axis < 3; axis++) {
        length = Math.hypot(length, facets.coordinate(i + 1, axis) - facets.coordinate(i, axis));
      }
      lengths[i] = i == 0 ? 0 : lengths[i - 1];
      lengths[i + 1] = lengths[i] + length;
    }
    return lengths;
  }
}
