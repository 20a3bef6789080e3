// holor::Remap on rough data, against MFEM's own results and against formulas.
#include <holor/mfem.hpp>

#include "boxes.hpp"
#include "galerkin.hpp"

using namespace mfem;

namespace {

#define UNDER(error, limit)                                                                        \
  do {                                                                                             \
    const double measured = (error);                                                               \
    CHECK(measured <= (limit) || !(std::cerr << "The error is " << measured << ".\n"));            \
  } while (0)

const Element::Type types[] = {Element::SEGMENT,     Element::TRIANGLE,   Element::QUADRILATERAL,
                               Element::TETRAHEDRON, Element::HEXAHEDRON, Element::WEDGE};

/// The unit box. One with k n cells a side is nested in one with n.
Mesh unit(Element::Type type, int n) {
  return type == Element::SEGMENT         ? Mesh::MakeCartesian1D(n)
         : type <= Element::QUADRILATERAL ? Mesh::MakeCartesian2D(n, n, type)
                                          : Mesh::MakeCartesian3D(n, n, n, type);
}

/// Moves the inside of the unit box, and slides its sides along themselves.
void stir(const Vector &x, Vector &y) {
  y = x;
  for (int i = 0; i < x.Size(); i++) {
    y(i) += 0.25 * x(i) * (1 - x(i)) * (i - 0.6 + x((i + 1) % x.Size()));
  }
}

/// Random values, tied at any hanging nodes.
GridFunction rough(FiniteElementSpace &space, int seed = 1) {
  Vector values(space.GetTrueVSize());
  values.Randomize(seed);
  GridFunction field(&space);
  field.SetFromTrueDofs(values);
  return field;
}

Vector times(const Operator &matrix, const Vector &x) {
  Vector y(matrix.Height());
  y = 7.0;
  matrix.Mult(x, y);
  return y;
}

GridFunction moved(GridTransfer &remap, const Vector &u, FiniteElementSpace &target) {
  GridFunction v(&target);
  v = times(remap.ForwardOperator(), u);
  return v;
}

double distance(const Vector &found, const Vector &right) {
  CHECK(found.Size() == right.Size() && found.CheckFinite() == 0);
  Vector difference(found);
  difference -= right;
  return difference.Normlinf();
}

double mass(GridFunction &u) {
  ConstantCoefficient one(1);
  LinearForm volumes(u.FESpace());
  volumes.AddDomainIntegrator(new DomainLFIntegrator(one, 1, 8));
  volumes.Assemble();
  return volumes * u;
}

/// y . A x = x . A^T y
void check_transpose(const Operator &matrix) {
  Vector x(matrix.Width()), y(matrix.Height());
  x.Randomize(4);
  y.Randomize(5);
  UNDER(std::abs((y * times(matrix, x)) / (x * times(TransposeOperator(matrix), y)) - 1), 1e-10);
}

/// R is the Galerkin projection, also on the true dofs, and has its transposes.
void check_projection(FiniteElementSpace &source, FiniteElementSpace &target, Mesh &pieces) {
  holor::Remap remap(source, target);
  const GridFunction u = rough(source), v = moved(remap, u, target);
  UNDER(galerkin_error(pieces, u, v), 1e-10);
  Vector true_u, true_v;
  u.GetTrueDofs(true_u);
  v.GetTrueDofs(true_v);
  UNDER(distance(times(remap.TrueForwardOperator(), true_u), true_v), 1e-10);
  check_transpose(remap.ForwardOperator());
  check_transpose(remap.TrueForwardOperator());
}

/// Each turn has other bases, components and orderings.
void check_spaces(Mesh &from, Mesh &to, Mesh &pieces, int turn) {
  const int dimension = from.Dimension(), degree = dimension == 3 ? 2 : 3;
  const int bases[] = {BasisType::GaussLobatto, BasisType::Positive, BasisType::ClosedUniform,
                       BasisType::GaussLegendre};
  H1_FECollection continuous(degree, dimension, bases[turn % 3]), linear(1, dimension);
  L2_FECollection broken(degree, dimension, bases[turn % 4]), means(0, dimension);
  using Pair = std::pair<FiniteElementCollection *, FiniteElementCollection *>;
  for (Pair pair : {Pair(&means, &means), Pair(&broken, &linear), Pair(&continuous, &broken),
                    Pair(&linear, &continuous)}) {
    FiniteElementSpace source(&from, pair.first, 1 + turn % 2, turn / 2 % 2);
    FiniteElementSpace target(&to, pair.second, 1 + turn % 2, turn / 3 % 2);
    check_projection(source, target, pieces);
  }
}

template <class Work> void refused(const char *words, Work work) {
  try {
    work();
  } catch (const holor::Error &error) {
    CHECK(std::strstr(error.what(), words) || !(std::cerr << error.what() << '\n'));
    return;
  }
  CHECK(!words);
}

void refused(const char *words, FiniteElementSpace &source, FiniteElementSpace &target) {
  refused(words, [&] { holor::Remap remap(source, target); });
}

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

Mesh torus(int n) {
  Mesh open = Mesh::MakeCartesian2D(n, n, Element::QUADRILATERAL, false, 1, 1, false);
  return Mesh::MakePeriodic(
      open, open.CreatePeriodicVertexMapping({Vector({1.0, 0.0}), Vector({0.0, 1.0})}));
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

// A regrid

/// Halves every third element, and boxes along other axes each time.
void refine(Mesh &mesh, int turn) {
  const bool boxes = Geometry::IsTensorProduct(mesh.GetElementGeometry(0));
  const int kinds = (1 << mesh.Dimension()) - 1;
  Array<Refinement> marks;
  for (int e = turn % 2; e < mesh.GetNE(); e += 3) {
    marks.Append(boxes ? Refinement(e, static_cast<char>(kinds - turn % kinds)) : Refinement(e));
  }
  mesh.GeneralRefinement(marks, 1);
}

void coarsen(Mesh &mesh) {
  Vector errors(mesh.GetNE());
  errors = 0.0;
  errors(0) = 2;
  CHECK(mesh.DerefineByError(errors, 1));
}

/// MFEM's Update gives the children their parent's polynomial.
void check_refinement(Mesh &mesh, int turn) {
  L2_FECollection broken(2, mesh.Dimension());
  FiniteElementSpace space(&mesh, &broken, 2, turn % 2);
  GridFunction u = rough(space);
  const Vector old_u(u);
  Mesh old_mesh(mesh);
  FiniteElementSpace old_space(space, &old_mesh);
  refine(mesh, turn);
  refused("Update", old_space, space);
  space.Update();
  u.Update();
  holor::Remap remap(old_space, space);
  UNDER(distance(moved(remap, old_u, space), u), 1e-11);
  CHECK(remap.SupportsBackwardsOperator());
  UNDER(distance(times(remap.BackwardOperator(), u), old_u), 1e-10);
}

void regrids_are_exact() {
  for (Element::Type type : types) {
    const bool boxes = type == Element::QUADRILATERAL || type == Element::HEXAHEDRON;
    Mesh mesh = boxes ? box(type, 2) : unit(type, 2);
    mesh.EnsureNCMesh(true);
    check_refinement(mesh, 0);
    Mesh once(mesh);
    check_refinement(mesh, type == Element::HEXAHEDRON ? 7 : 3);
    Mesh twice(mesh);
    coarsen(mesh);
    L2_FECollection broken(2, mesh.Dimension(), BasisType::Positive);
    FiniteElementSpace fine(&twice, &broken), coarse(&mesh, &broken), earlier(&once, &broken);
    check_projection(fine, coarse, twice);
    // Some elements are split, and others merged.
    check_projection(earlier, coarse, twice);
  }
}

void boxes_split_along_any_axes() {
  for (int turn = 1; turn < 7; turn++) {
    Mesh solid = box(Element::HEXAHEDRON, 2, 1);
    check_refinement(solid, turn);
  }
  Mesh surface = box(Element::QUADRILATERAL, 1), periodic = torus(3);
  surface.SetCurvature(3, false, 3);
  surface.Transform(warp);
  for (int turn = 0; turn < 3; turn++) {
    check_refinement(surface, turn);
    check_refinement(periodic, turn);
  }
}

void continuous_spaces_may_have_hanging_nodes() {
  for (Element::Type type : {Element::QUADRILATERAL, Element::HEXAHEDRON}) {
    Mesh coarse = box(type, 2, 1);
    refine(coarse, 0);
    Mesh fine(coarse);
    refine(fine, type == Element::HEXAHEDRON ? 7 : 1);
    check_spaces(fine, coarse, fine, 1);
    check_spaces(coarse, fine, fine, 2);
  }
  Mesh squares = unit(Element::QUADRILATERAL, 3), triangles = unit(Element::TRIANGLE, 2);
  refine(squares, 0);
  Mesh pieces = pieces_of(squares, triangles);
  check_spaces(triangles, squares, pieces, 3);

  triangles.EnsureNCMesh(true);
  refine(triangles, 0);
  H1_FECollection linear(1, 2);
  FiniteElementSpace tied(&squares, &linear), loose(&triangles, &linear);
  refused("hanging nodes", loose, tied);
}

/// The leaves then no longer have the shape of their roots.
void adapted_meshes_may_move() {
  Mesh mesh = unit(Element::QUADRILATERAL, 3);
  refine(mesh, 0);
  Mesh old_mesh(mesh);
  mesh.Transform([](const Vector &x, Vector &y) { y = Vector({x(0) * (1 + x(0)) / 2, x(1)}); });
  Mesh pieces = pieces_of(old_mesh, mesh);
  L2_FECollection broken(2, 2);
  FiniteElementSpace space(&mesh, &broken), old_space(space, &old_mesh);
  check_projection(old_space, space, pieces);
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

void parallel_spaces_need_one_rank() {
  Mesh from = unit(Element::TRIANGLE, 3), to = unit(Element::QUADRILATERAL, 2);
  to.EnsureNCMesh();
  ParMesh parallel_from(MPI_COMM_WORLD, from), parallel_to(MPI_COMM_WORLD, to);
  H1_FECollection quadratic(2, 2);
  if (Mpi::WorldSize() == 1) {
    refine(parallel_to, 0);
  }
  ParFiniteElementSpace source(&parallel_from, &quadratic), target(&parallel_to, &quadratic);
  if (Mpi::WorldSize() > 1) {
    refused("more than one rank", source, target);
    return;
  }
  holor::Remap remap(source, target);
  ParGridFunction u(&source), v(&target);
  u.Randomize(1);
  v.Distribute(times(remap.TrueForwardOperator(), u));
  Mesh pieces = pieces_of(parallel_from, parallel_to);
  UNDER(galerkin_error(pieces, u, v), 1e-10);
  check_transpose(remap.TrueForwardOperator());
}

} // namespace

int main() {
  Mpi::Init();
  Hypre::Init();
  if (Mpi::WorldSize() == 1) {
    unrelated_meshes_of_every_shape();
    curved_meshes_match_their_straight_originals();
    periodic_meshes_wrap_around();
    backward_undoes_forward_where_it_can();
    options_and_densities_reach_the_remap();
    nodes_move_in_place();
    curved_step_keeps_mass_and_linear_fields();
    a_remap_serves_only_the_meshes_that_it_read();
    regrids_are_exact();
    boxes_split_along_any_axes();
    continuous_spaces_may_have_hanging_nodes();
    adapted_meshes_may_move();
    other_spaces_are_refused();
  }
  parallel_spaces_need_one_rank();
}
