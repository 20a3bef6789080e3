package org.holor.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.math.BigDecimal;

/** One field of a picture. It draws itself from the origin, and may put labels to its left. */
interface Panel {
  int WIDTH = 400;
  Color INK = new Color(0x222222);

  int height();

  void draw(Graphics2D g, Scale scale, Palette palette);

  /** Draws text about a point: {@code anchor} is 0.5 to centre it there, and 1 to end it there. */
  static void write(Graphics2D g, String text, double x, double y, double anchor) {
    g.setColor(INK);
    g.drawString(text, (float) (x - anchor * g.getFontMetrics().stringWidth(text)), (float) y);
  }

  /** Marks a scale under a horizontal line of the panel's width. */
  static void ruler(Graphics2D g, Scale scale, double y) {
    for (BigDecimal tick : scale.ticks()) {
      double x = WIDTH * scale.fraction(tick.doubleValue());
      write(g, scale.label(tick), x, y + 20, 0.5);
      g.draw(new Line2D.Double(x, y, x, y + 5));
    }
  }
}
