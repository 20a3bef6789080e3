package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.holor.io.FieldFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointsTest extends Workspace {
  @Test
  void aFunctionEvaluatedAtThePointsIsAFieldFile() throws IOException {
    Files.write(
        file("mine.csv"),
        rows("points square.mesh -p 2").stream().map(x -> "" + U.applyAsDouble(x)).toList());
    holor("roundtrip square.mesh mine.csv -p 2 -o back.gf").done();
    assertThat(error(load("back.gf", square), U)).isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 49",
    "-p 1 --high discontinuous, 16",
    "-n 2, 16",
    "-q 1, 64",
    "-p 2 --low continuous, 25",
    "--nodes uniform, 64"
  })
  void anOptionOfTheLowSpaceChoosesIt(String options, int size) {
    assertThat(rows("points square.mesh " + options)).hasSize(size);
  }

  @Test
  void theMeansLieAtTheCentresOfTheSubcells() {
    assertThat(rows("points line.mesh -n 2").stream().mapToDouble(x -> x[0]).toArray())
        .containsExactly(new double[] {0.25, 0.75}, within(1e-15));
  }

  @Test
  void aFileHasOneColumnForEachCoordinate() throws IOException {
    assertThat(holor("points cube.mesh -p 1 -o x.npy").done().out()).isEmpty();
    FieldFile points = FieldFile.read(file("x.npy"));
    assertThat(points.size()).isEqualTo(8);
    assertThat(points.components()).isEqualTo(3);
  }

  private List<double[]> rows(String line) {
    return holor(line)
        .done()
        .out()
        .lines()
        .map(row -> Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
