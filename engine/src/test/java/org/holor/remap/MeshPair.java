package org.holor.remap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.holor.mesh.Mesh;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Matching;
import org.holor.remap.search.NarrowestElement;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.Tessellation;
import org.holor.threads.Team;

/** Two meshes in space, on which a test runs the steps of a remap up to its own. */
public record MeshPair(ElementMaps source, ElementMaps target, Tolerances tolerances) {
  public static MeshPair of(Mesh source, Mesh target) {
    ElementMaps from = Grids.maps(source), to = Grids.maps(target);
    return new MeshPair(from, to, Tolerances.of(from, to, 2));
  }

  /** The same with one tile for each element, however curved it is. */
  public MeshPair uncut() {
    return new MeshPair(
        source,
        target,
        new Tolerances(tolerances.distance(), tolerances.slack(), 1e9, 1e9, tolerances.gap()));
  }

  public Search search() {
    return Search.of(
        Tessellation.of(source, "source", new NarrowestElement(target), tolerances),
        Tessellation.of(target, "target", new NarrowestElement(source), tolerances),
        tolerances,
        Matching.BY_PLACE);
  }

  public Integrand integrand(int degree) {
    return new Integrand(search(), degree, degree, Integrand.Region.COVERED, true);
  }

  /** The pairs before any repair. */
  public PairRows rows(int degree) {
    try (Team team = new Team(1)) {
      return integrand(degree).integrate(team);
    }
  }

  /** The volumes of some pairs as a dense matrix, by target and then by source element. */
  public double[][] volumes(PairRows rows) {
    double[][] volumes = new double[target.count()][source.count()];
    for (int t = 0; t < rows.count(); t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        volumes[t][rows.partners[k]] += rows.volumes[k];
      }
    }
    return volumes;
  }

  /** Asserts that each row and each column adds up to its element's volume. */
  public void assertSumsAreVolumes(PairRows rows) {
    double[][] volumes = volumes(rows);
    double[] ofRows = Arrays.stream(volumes).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    double[] ofColumns = new double[source.count()];
    Arrays.setAll(ofColumns, s -> Arrays.stream(volumes).mapToDouble(row -> row[s]).sum());
    assertThat(ofRows).as("rows").containsExactly(target.volumes, within(1e-13));
    assertThat(ofColumns).as("columns").containsExactly(source.volumes, within(1e-13));
  }
}
