package org.holor.verify.sphere;

import static org.holor.verify.sphere.Globe.ASKEW;
import static org.holor.verify.sphere.Globe.cubed;
import static org.holor.verify.sphere.Globe.edges;
import static org.holor.verify.sphere.Globe.elements;
import static org.holor.verify.sphere.Globe.latLon;
import static org.holor.verify.sphere.Globe.tiled;
import static org.holor.verify.sphere.Globe.voronoi;

/** Small meshes that have between them all that is awkward on a sphere. */
enum Specimen {
  LAT_LON,
  FALLING_AXES,
  ONE_CELL,
  ZONAL_BANDS,
  CUBE,
  POLES_AT_VERTICES,
  POLES_IN_CELLS,
  POLES_ON_EDGES,
  TILTED_BY_ROUND_OFF,
  OCTAHEDRON,
  TRIANGLES,
  VORONOI_IN_SINGLE_PRECISION,
  REPEATED_CORNERS,
  HORSESHOES,
  DARTS,
  STRAIGHT_ANGLES,
  PINCHED_AT_THE_POLES,
  GRID_ACROSS_THE_DATE_LINE,
  CAP_OF_POLYGONS;

  boolean isGlobal() {
    return this != GRID_ACROSS_THE_DATE_LINE && this != CAP_OF_POLYGONS;
  }

  Globe globe() {
    return switch (this) {
      case LAT_LON -> latLon(8, 4);
      case FALLING_AXES -> latLon(edges(187, -173, 5), new double[] {90, 71, 33, -12, -90});
      case ONE_CELL -> latLon(1, 1);
      case ZONAL_BANDS -> latLon(1, 5);
      case CUBE -> cubed(1);
      case POLES_AT_VERTICES -> cubed(2);
      case POLES_IN_CELLS -> cubed(2).askew().partlyClockwise();
      case POLES_ON_EDGES -> cubed(1).moved(x -> x.turned(new Point(1, 0, 0), Math.PI / 4));
      case TILTED_BY_ROUND_OFF -> cubed(2).moved(x -> x.turned(ASKEW, 1e-14));
      case OCTAHEDRON -> Globe.octahedron();
      case TRIANGLES -> voronoi(9).triangles();
      case VORONOI_IN_SINGLE_PRECISION -> voronoi(20).moved(Point::inSinglePrecision);
      case REPEATED_CORNERS -> voronoi(13).askew().padded(9).partlyClockwise();
      case HORSESHOES ->
          tiled(
                  3,
                  new int[] {
                    0, 0, 1, 0, 2, 0, 3, 0, 3, 1, 3, 2, 3, 3, 2, 3, 2, 2, 2, 1, 1, 1, 1, 3, 0, 3, 0,
                    2, 0, 1
                  },
                  new int[] {1, 1, 2, 1, 2, 2, 2, 3, 1, 3})
              .askew();
      case DARTS -> cutDiagonally(100, 49);
      case STRAIGHT_ANGLES -> cutDiagonally(2, 1);
      case PINCHED_AT_THE_POLES -> elements(latLon(6, 4).rounds());
      case GRID_ACROSS_THE_DATE_LINE -> latLon(edges(150, 230, 4), edges(10, 90, 3));
      case CAP_OF_POLYGONS -> voronoi(30).where(x -> x.z() > 0.3);
    };
  }

  /** Two quadrilaterals on each face of the cube, which meet at a vertex on its diagonal. */
  private static Globe cutDiagonally(int n, int at) {
    int[] first = {0, 0, n, 0, at, at, 0, n}, second = {n, 0, n, n, 0, n, at, at};
    return elements(tiled(n, first, second).rounds()).askew();
  }
}
