package org.holor.remap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.remap.repair.Keep;
import org.holor.remap.search.Matching;
import org.holor.threads.Team;
import org.junit.jupiter.api.Test;

class SupermeshTest {
  @Test
  void eachElementOfAShuffledCopyMeetsItsOriginalAloneAndExactly() {
    Mesh original = Mesh.box(4, 4).curved(3, Grids.vortex(0.8));
    Mesh copy =
        Mesh.box(4, 4).mapped(x -> new double[] {1 - x[0], 1 - x[1]}).curved(3, Grids.vortex(0.8));
    try (Team team = new Team(1)) {
      Supermesh supermesh =
          Supermesh.of(
              Meshes.open(original),
              1,
              Meshes.open(copy),
              1,
              new Supermesh.Settings(
                  Keep.BOTH, Matching.BY_PLACE, OptionalDouble.empty(), false, true),
              team);
      for (int t = 0; t < 16; t++) {
        assertThat(supermesh.sourcesOfTargets().of(t)).containsExactly(15 - t);
        assertThat(supermesh.isExact(t)).isTrue();
      }
    }
  }
}
