package org.holor.verify.study;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Panels, two to a row, as one image. */
record Figure(List<Panel> panels) {
  private static final int COLUMNS = 2;

  void writePng(OutputStream stream) throws IOException {
    BufferedImage image = new BufferedImage(width(), height(), BufferedImage.TYPE_INT_RGB);
    paint(image.createGraphics());
    try (ImageOutputStream cached = new MemoryCacheImageOutputStream(stream)) {
      ImageIO.write(image, "png", cached);
    }
  }

  void writeSvg(OutputStream stream) throws IOException {
    VectorGraphics2D graphics = new VectorGraphics2D();
    paint(graphics);
    new SVGProcessor()
        .getDocument(graphics.getCommands(), new PageSize(width(), height()))
        .writeTo(stream);
  }

  private void paint(Graphics2D graphics) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width(), height());
    for (int i = 0; i < panels.size(); i++) {
      Graphics2D place = (Graphics2D) graphics.create();
      place.translate((i % COLUMNS) * Panel.WIDTH, (i / COLUMNS) * Panel.HEIGHT);
      panels.get(i).paint(place);
      place.dispose();
    }
  }

  private int width() {
    return Math.min(panels.size(), COLUMNS) * Panel.WIDTH;
  }

  private int height() {
    return (panels.size() + COLUMNS - 1) / COLUMNS * Panel.HEIGHT;
  }
}
