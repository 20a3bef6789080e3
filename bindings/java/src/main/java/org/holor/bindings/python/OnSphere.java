package org.holor.bindings.python;

import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Spheres;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;

/** Reads and sets the radius of a mesh's sphere. */
public final class OnSphere {
  private OnSphere() {}

  /** That of a mesh on a sphere. */
  public static double radius(Mesh mesh) {
    return Meshes.open(mesh).chart().orElseThrow().radius();
  }

  /** The same cells on a sphere of this radius. A mesh that is on none gets great circles. */
  public static Mesh of(Mesh mesh, double radius) {
    MeshGeometry given = Meshes.open(mesh);
    MeshGeometry cells = given.chart().isPresent() ? given : Spheres.through(given);
    boolean fits = cells.chart().orElseThrow().radius() == radius;
    return Meshes.wrap(fits ? cells : Spheres.withRadius(cells, radius));
  }
}
