// holor::Remap between unrelated meshes and after an ALE step.
#include "remaps.hpp"

namespace {

// Unrelated meshes

void unrelated_meshes_of_every_shape() {
  int turn = 0;
  for (Element::Type type : types) {
    const bool solid = type > Element::QUADRILATERAL;
    Mesh from = unit(type, 3), to = unit(type, 2), pieces = unit(type, 6);
    check_spaces(solid ? to : from, solid ? from : to, pieces, turn++);
  }
  Mesh mixed(2, 6, 3);
  for (Vector vertex : {Vector({0., 0.}), Vector({.4, 0.}), Vector({1., 0.}), Vector({0., 1.}),
                        Vector({.4, 1.}), Vector({1., 1.})}) {
    mixed.AddVertex(vertex(0), vertex(1));
  }
  mixed.AddTriangle(1, 2, 4);
  mixed.AddQuad(0, 1, 4, 3);
  mixed.AddTriangle(2, 5, 4);
  mixed.FinalizeMesh();
  mixed.UniformRefinement();
  Mesh stirred = unit(Element::TRIANGLE, 3);
  stirred.Transform(stir);
  Mesh pieces = pieces_of(mixed, stirred);
  check_spaces(mixed, stirred, pieces, 7);
  check_spaces(stirred, mixed, pieces, 8);
}

/// Six pyramids that meet at the centre of a cube, and the eight cubes that do.
void pyramids_carry_means_and_vertex_values() {
  Mesh pyramids = unit(Element::PYRAMID, 1), cubes = unit(Element::HEXAHEDRON, 2);
  pyramids.EnsureNodes();
  L2_FECollection means(0, 3), slopes(1, 3);
  H1_FECollection linear(1, 3), quadratic(2, 3);
  FiniteElementSpace cells(&pyramids, &means), vertices(&pyramids, &linear), boxes(&cubes, &means);
  // Only the nodes move, and not the vertices that MFEM keeps beside them.
  *pyramids.GetNodes() *= 2;
  cubes.Transform([](const Vector &x, Vector &y) { y.Set(2, x); });
  holor::Remap of_means(cells, boxes), onto_means(boxes, cells);
  GridFunction u = rough(cells), v = moved(of_means, u, boxes);
  GridFunction w = rough(boxes, 2), back = moved(onto_means, w, cells);
  // A cube has equal parts of the three pyramids on its side of the centre.
  Vector right(8), right_back(6), centre, middle;
  right = 0.0;
  right_back = 0.0;
  for (int pair = 0; pair < 48; pair++) {
    const int cube = pair % 8, pyramid = pair / 8;
    cubes.GetElementCenter(cube, centre);
    pyramids.GetElementCenter(pyramid, middle);
    if ((centre -= 1) * (middle -= 1) > 0) {
      right(cube) += u(pyramid) / 3;
      right_back(pyramid) += w(cube) / 4;
    }
  }
  UNDER(distance(v, right), 1e-12);
  UNDER(distance(back, right_back), 1e-12);

  FiniteElementSpace sloped(&cubes, &slopes);
  holor::Remap from_vertices(vertices, sloped), onto_vertices(sloped, vertices);
  GridFunction nodal(&vertices), broken(&sloped);
  // The apex's function is linear in each pyramid, and its mean on each cube is a quarter.
  FunctionCoefficient apex([](const Vector &x) { return std::abs(x(0) - 1) < 0.5; });
  nodal.ProjectCoefficient(apex);
  holor::Remap of_apex(vertices, boxes);
  right = 0.25;
  UNDER(distance(moved(of_apex, nodal, boxes), right), 1e-12);
  FunctionCoefficient ramp([](const Vector &x) { return x(0) - 2 * x(1) + 4 * x(2); });
  nodal.ProjectCoefficient(ramp);
  broken.ProjectCoefficient(ramp);
  UNDER(distance(moved(from_vertices, nodal, sloped), broken), 1e-10);
  UNDER(distance(moved(onto_vertices, broken, vertices), nodal), 1e-10);

  FiniteElementSpace higher(&pyramids, &quadratic), discontinuous(&pyramids, &slopes);
  refused("H1_3D_P2, but a mesh with pyramids", higher, boxes);
  refused("L2_3D_P1, but a mesh with pyramids", boxes, discontinuous);
  pyramids.SetCurvature(2);
  refused("pyramids cannot be curved", cells, boxes);
}

/// A shear keeps areas, so the remap between the straight meshes is the right one.
void curved_meshes_match_their_straight_originals() {
  Mesh from = unit(Element::QUADRILATERAL, 4), to = unit(Element::TRIANGLE, 5);
  Mesh pieces = pieces_of(from, to), bent_from(from), bent_to(to);
  for (Mesh *mesh : {&bent_from, &bent_to}) {
    mesh->SetCurvature(2);
    mesh->Transform([](const Vector &x, Vector &y) {
      y = Vector({x(0), x(1) + .3 * x(0) * x(0)});
    });
  }
  L2_FECollection slopes(1, 2);
  FiniteElementSpace source(&from, &slopes), target(&to, &slopes), bent_source(source, &bent_from),
      bent_target(target, &bent_to);
  holor::Remap remap(bent_source, bent_target);
  GridFunction u = rough(source), v = moved(remap, u, target);
  UNDER(galerkin_error(pieces, u, v), 5e-3);
  NEAR(mass(v), mass(u));
}

void periodic_meshes_wrap_around() {
  const int n = 4;
  Mesh from = torus(n), to(from), finer = torus(3), pieces = unit(Element::QUADRILATERAL, 12);
  check_spaces(from, finer, pieces, 0);
  to.Transform([](const Vector &x, Vector &y) { y = Vector({x(0) + 0.25 / n, x(1)}); });
  L2_FECollection means(0, 2);
  FiniteElementSpace source(&from, &means), target(&to, &means);
  holor::Remap remap(source, target);
  const GridFunction u = rough(source), v = moved(remap, u, target);
  for (int e = 0; e < n * n; e++) {
    NEAR(v(e), 0.75 * u(e) + 0.25 * u(e - e % n + (e + 1) % n));
  }
}

void backward_undoes_forward_where_it_can() {
  Mesh from = unit(Element::QUADRILATERAL, 2), to = unit(Element::TRIANGLE, 9);
  H1_FECollection quadratic(2, 2);
  L2_FECollection means(0, 2);
  FiniteElementSpace source(&from, &quadratic, 2), target(&to, &means, 2, Ordering::byVDIM);
  holor::Remap remap(source, target), back(target, source);
  CHECK(remap.SupportsBackwardsOperator() && !back.SupportsBackwardsOperator());
  const GridFunction u = rough(source), v = moved(remap, u, target);
  UNDER(distance(times(remap.BackwardOperator(), v), u), 1e-10);
  UNDER(distance(times(remap.TrueBackwardOperator(), v), u), 1e-10);
  check_transpose(remap.BackwardOperator());
  refused("Remap(target, source)", [&] { back.TrueBackwardOperator(); });
}

void options_and_densities_reach_the_remap() {
  Mesh from = unit(Element::TRIANGLE, 4), to = unit(Element::QUADRILATERAL, 3);
  from.Transform(stir);
  Mesh pieces = pieces_of(from, to);
  L2_FECollection broken(2, 2, BasisType::GaussLobatto), slopes(1, 2), means(0, 2);
  FiniteElementSpace source(&from, &broken), target(&to, &broken), cells(&from, &means);
  GridFunction step(&cells);
  FunctionCoefficient front([](const Vector &x) { return x(0) + x(1) < 0.9; });
  step.ProjectCoefficient(front);
  holor::Remap plain(cells, target), monotone(cells, target, [](holor_options *options) {
    holor_options_monotone(options);
    holor_options_threads(options, 2);
  });
  CHECK(moved(plain, step, target).Max() > 1.05);
  GridFunction limited = moved(monotone, step, target);
  CHECK(limited.Min() >= -1e-13 && limited.Max() <= 1 + 1e-13);
  NEAR(mass(limited), mass(step));

  FiniteElementSpace old_densities(&from, &slopes), new_densities(&to, &slopes);
  GridFunction rho = rough(old_densities, 2);
  rho += 2.0;
  holor::Remap of_density(old_densities, new_densities);
  GridFunction new_rho = moved(of_density, rho, new_densities);
  GridFunctionCoefficient before(&rho), after(&new_rho);
  holor::Remap of_velocity(source, target, before, after);
  const GridFunction u = rough(source);
  UNDER(galerkin_error(pieces, u, moved(of_velocity, u, target), &before, &after), 1e-10);

  Mesh wider = Mesh::MakeCartesian2D(1, 1, Element::QUADRILATERAL, false, 2, 1);
  FiniteElementSpace beyond(&wider, &means);
  refused("holor_options_keep(options, HOLOR_MASS)", cells, beyond);
  holor::Remap kept(cells, beyond,
                    [](holor_options *options) { holor_options_keep(options, HOLOR_MASS); });
  NEAR(moved(kept, step, beyond)(0), mass(step) / 2);
}

// An ALE step

void nodes_move_in_place() {
  for (bool has_nodes : {false, true}) {
    Mesh mesh = unit(Element::TRIANGLE, 4);
    if (has_nodes) {
      mesh.EnsureNodes();
    }
    Mesh old_mesh(mesh);
    mesh.Transform(stir);
    Mesh pieces = pieces_of(old_mesh, mesh);
    check_spaces(old_mesh, mesh, pieces, 4 + has_nodes);
  }
}

/// The old nodes are straight and the new ones curved, so a polynomial lies in both spaces.
void curved_step_keeps_mass_and_linear_fields() {
  for (Element::Type type : {Element::QUADRILATERAL, Element::HEXAHEDRON}) {
    Mesh mesh = unit(type, 2);
    mesh.SetCurvature(2);
    L2_FECollection broken(2, mesh.Dimension());
    FiniteElementSpace space(&mesh, &broken);
    Mesh old_mesh(mesh);
    FiniteElementSpace old_space(space, &old_mesh);
    mesh.Transform(stir);
    holor::Remap remap(old_space, space);
    GridFunction u = rough(old_space), v = moved(remap, u, space), right(&space);
    NEAR(mass(v), mass(u));
    FunctionCoefficient ramp([](const Vector &x) { return x(0) - 2 * x(1); });
    u.ProjectCoefficient(ramp);
    right.ProjectCoefficient(ramp);
    UNDER(distance(moved(remap, u, space), right), 1e-11);
  }
}

void a_remap_serves_only_the_meshes_that_it_read() {
  Mesh mesh = unit(Element::TRIANGLE, 3);
  mesh.EnsureNodes();
  Mesh next(mesh), shallow(mesh, false);
  next.Transform(stir);
  L2_FECollection slopes(1, 2);
  FiniteElementSpace space(&mesh, &slopes), next_space(space, &next), twin(space),
      on_shallow(space, &shallow);
  for (FiniteElementSpace *same : {&space, &twin, &on_shallow}) {
    refused("old_space(space, &old_mesh)", *same, space);
  }
  holor::Remap remap(space, next_space);
  GridFunction u = rough(space), v = moved(remap, u, next_space);
  refused("overlap in memory", [&] { remap.ForwardOperator().Mult(u, u); });
  mesh.SetCurvature(2);
  UNDER(distance(moved(remap, u, space), v), 0);
  mesh.SetCurvature(1);
  mesh.SetNodes(*next.GetNodes());
  UNDER(distance(moved(remap, u, space), v), 0);
  (*mesh.GetNodes())(5) += 0.01;
  refused("source mesh has changed", [&] { moved(remap, u, space); });
}

/// A concave quadrilateral has no map, but it has a mean.
void concave_cells_keep_their_means() {
  Mesh mesh = unit(Element::QUADRILATERAL, 2), whole = unit(Element::QUADRILATERAL, 1);
  mesh.GetVertex(4)[0] = mesh.GetVertex(4)[1] = 0.2;
  mesh.EnsureNCMesh();
  L2_FECollection means(0, 2), slopes(1, 2);
  FiniteElementSpace cells(&mesh, &means), sloped(&mesh, &slopes), one(&whole, &means);
  holor::Remap remap(cells, one);
  NEAR(moved(remap, Vector({1., 0., 0., 0.}), one)(0), 0.1);
  refused("concave", sloped, one);
}

// Surfaces

/// The image of a mesh of the unit square in space.
Mesh lifted(const Mesh &flat, int degree, const std::function<Vector(double, double)> &place) {
  Mesh surface(flat);
  surface.SetCurvature(degree, false, 3);
  VectorFunctionCoefficient map(3, [&](const Vector &x, Vector &y) { y = place(x(0), x(1)); });
  surface.Transform(map);
  return surface;
}

/// Folding a sheet keeps its areas, so the projection is that in the plane.
void folded_surfaces_match_their_flat_originals() {
  Mesh from = unit(Element::TRIANGLE, 4), to = unit(Element::QUADRILATERAL, 6);
  Mesh pieces = pieces_of(from, to);
  const auto fold = [](double x, double y) {
    return Vector({0.6 * x, y, 0.8 * std::abs(x - 0.5)});
  };
  Mesh old_roof = lifted(from, 1, fold), new_roof = lifted(to, 1, fold);
  L2_FECollection broken(2, 2);
  H1_FECollection continuous(2, 2);
  FiniteElementSpace source(&old_roof, &broken), target(&new_roof, &continuous);
  FiniteElementSpace flat_source(&from, &broken), flat_target(&to, &continuous);
  holor::Remap remap(source, target);
  const GridFunction u = rough(flat_source);
  UNDER(galerkin_error(pieces, u, moved(remap, u, flat_target)), 1e-10);
  check_transpose(remap.ForwardOperator());
}

void two_facetings_keep_what_is_chosen() {
  const auto dome = [](double x, double y) { return Vector({x, y, 0.3 * std::sin(2 * x + y)}); };
  Mesh from = lifted(unit(Element::TRIANGLE, 5), 1, dome);
  Mesh to = lifted(unit(Element::TRIANGLE, 4), 1, dome);
  H1_FECollection linear(1, 2);
  FiniteElementSpace source(&from, &linear), target(&to, &linear);
  refused("holor_options_keep(options, HOLOR_CONSTANTS)", source, target);
  holor::Remap of_mass(source, target, [](holor_options *o) { holor_options_keep(o, HOLOR_MASS); });
  GridFunction u = rough(source), v = moved(of_mass, u, target);
  UNDER(std::abs(mass(v) - mass(u)), 1e-13);

  holor::Remap of_constants(source, target,
                            [](holor_options *o) { holor_options_keep(o, HOLOR_CONSTANTS); });
  const GridFunction forces = rough(target);
  NEAR(times(TransposeOperator(of_constants.ForwardOperator()), forces).Sum(), forces.Sum());
}

void surfaces_that_lie_apart_need_a_gap() {
  Mesh floor = unit(Element::TRIANGLE, 3), flat = unit(Element::QUADRILATERAL, 2);
  Mesh ceiling = lifted(flat, 2, [](double x, double y) { return Vector({x, y, 2.0}); });
  Mesh pieces = pieces_of(floor, flat);
  L2_FECollection slopes(1, 2);
  FiniteElementSpace source(&floor, &slopes), target(&ceiling, &slopes), below(&flat, &slopes);
  refused("holor_options_gap", source, target);
  holor::Remap remap(source, target, [](holor_options *options) { holor_options_gap(options, 3); });
  const GridFunction u = rough(source);
  UNDER(galerkin_error(pieces, u, moved(remap, u, below)), 1e-10);
}

// What is refused

void other_spaces_are_refused() {
  Mesh mesh = unit(Element::QUADRILATERAL, 2), solid = unit(Element::HEXAHEDRON, 1);
  L2_FECollection means(0, 2), solid_means(0, 3);
  RT_FECollection fluxes(1, 2);
  FiniteElementSpace scalars(&mesh, &means), vectors(&mesh, &means, 2), faces(&mesh, &fluxes),
      cubes(&solid, &solid_means);
  refused("vdim", scalars, vectors);
  refused("H(div)", faces, scalars);
  refused("differ in dimension", scalars, cubes);
}

} // namespace

int main() {
  unrelated_meshes_of_every_shape();
  curved_meshes_match_their_straight_originals();
  pyramids_carry_means_and_vertex_values();
  periodic_meshes_wrap_around();
  backward_undoes_forward_where_it_can();
  options_and_densities_reach_the_remap();
  nodes_move_in_place();
  curved_step_keeps_mass_and_linear_fields();
  a_remap_serves_only_the_meshes_that_it_read();
  concave_cells_keep_their_means();
  folded_surfaces_match_their_flat_originals();
  two_facetings_keep_what_is_chosen();
  surfaces_that_lie_apart_need_a_gap();
  other_spaces_are_refused();
}
