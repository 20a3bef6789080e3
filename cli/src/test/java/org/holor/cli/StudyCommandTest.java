package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class StudyCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path directory;

  @Test
  void jsonHoldsTheRowsAndThePlotIsAnImage() throws IOException {
    Path plot = directory.resolve("nodes.png");
    assertThat(study("nodes", "--json", "--plot", plot.toString())).isZero();

    JsonObject report = JsonParser.parseString(out.toString()).getAsJsonObject();
    assertThat(report.get("study").getAsString()).isEqualTo("nodes");
    JsonObject linear = report.getAsJsonArray("rows").get(0).getAsJsonObject();
    assertThat(linear.get("uniform").getAsDouble()).isCloseTo(Math.sqrt(3) / 2, within(1e-14));

    BufferedImage image = ImageIO.read(plot.toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertThat(Arrays.stream(pixels).distinct().count()).isGreaterThan(5);
    assertThat(directory.toFile().list()).containsExactly("nodes.png");
  }

  @Test
  void textHoldsThePapersFiguresAndTheDrawingIsSvg() throws Exception {
    Path plot = directory.resolve("nodes.svg");
    assertThat(study("nodes", "--plot", plot.toString())).isZero();
    assertThat(out.toString()).contains("| paper").containsPattern("midpoints .* 1\\.270 \\|");

    DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
    xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    assertThat(xml.newDocumentBuilder().parse(plot.toFile()).getDocumentElement().getTagName())
        .isEqualTo("svg");
  }

  @Test
  void anUnknownNameIsWrongUsageAndListsTheNames() {
    assertThat(study("convergence")).isEqualTo(2);
    assertThat(err.toString())
        .contains(
            "convergence-2d, convergence-3d, curved, iterations, nodes, amr, finite-volume,"
                + " bounds");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void anUnknownPlotFormatIsWrongUsage() {
    assertThat(study("nodes", "--plot", directory.resolve("nodes.pdf").toString())).isEqualTo(2);
    assertThat(err.toString()).contains("End it in .png or .svg");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void aPlotInAMissingDirectoryFails() {
    assertThat(study("nodes", "--plot", directory.resolve("none/nodes.png").toString()))
        .isEqualTo(1);
    assertThat(err.toString()).contains("its directory does not exist");
    assertThat(out.toString()).isEmpty();
  }

  private int study(String... arguments) {
    return new CommandLine(new StudyCommand())
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments);
  }
}
