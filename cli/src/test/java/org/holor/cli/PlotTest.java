package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PlotTest extends Workspace {
  @Test
  void aPictureHasAPanelForEachStageAndOneForTheDifference() throws IOException {
    holor("restrict square.mesh u.gf -o v.gf --plot down.png").done();
    holor("prolong square.mesh v.gf -p 2 -o back.gf --plot up.png").done();
    holor("roundtrip square.mesh u.gf --plot trip.png").done();
    assertThat(width("down.png")).isEqualTo(width("up.png")).isEqualTo(3 * 440 + 40);
    assertThat(width("trip.png")).isEqualTo(4 * 440 + 40);
  }

  @Test
  void aGraphOfZeroesCanBeDrawn() throws IOException {
    Files.writeString(file("zero.csv"), "0\n0\n");
    holor("restrict line.mesh zero.csv -p 1 -o v.gf --plot flat.png").done();
    BufferedImage image = ImageIO.read(file("flat.png").toFile());
    // The graph is level, halfway up its frame.
    assertThat(image.getRGB(150, 58 + 140)).isEqualTo(image.getRGB(400, 58 + 140)).isNotEqualTo(-1);
  }

  private int width(String name) throws IOException {
    return ImageIO.read(file(name).toFile()).getWidth();
  }
}
