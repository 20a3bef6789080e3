// holor::Remap on nonconforming meshes, and on several ranks if it is given them.
#include "boxes.hpp"
#include "remaps.hpp"

namespace {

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

void parallel_spaces_on_one_rank_may_hang() {
  Mesh from = unit(Element::TRIANGLE, 3), to = unit(Element::QUADRILATERAL, 2);
  to.EnsureNCMesh();
  ParMesh parallel_from(MPI_COMM_WORLD, from), parallel_to(MPI_COMM_WORLD, to);
  H1_FECollection quadratic(2, 2);
  refine(parallel_to, 0);
  ParFiniteElementSpace source(&parallel_from, &quadratic), target(&parallel_to, &quadratic);
  holor::Remap remap(source, target);
  ParGridFunction u(&source), v(&target);
  u.Randomize(1);
  v.Distribute(times(remap.TrueForwardOperator(), u));
  Mesh pieces = pieces_of(parallel_from, parallel_to);
  UNDER(galerkin_error(pieces, u, v), 1e-10);
  check_transpose(remap.TrueForwardOperator());
}

/// Element e goes to the rank first + e % count.
std::vector<int> dealt(const Mesh &mesh, int first, int count) {
  std::vector<int> ranks(mesh.GetNE());
  for (int e = 0; e < mesh.GetNE(); e++) {
    ranks[e] = first + e % count;
  }
  return ranks;
}

/// A remap under a density, between scattered parts or between two codes on separate ranks.
void check_on_ranks(FiniteElementSpace &source, FiniteElementSpace &target, bool apart) {
  const int size = Mpi::WorldSize();
  Mesh &from = *source.GetMesh(), &to = *target.GetMesh();
  FunctionCoefficient density([](const Vector &x) { return 1 + x(0); });
  const holor::CoefficientWithOrder weight = apart ? holor::CoefficientWithOrder(density) : nullptr;
  holor::Remap serial(source, target, weight, weight);
  const GridFunction u = rough(source), v = moved(serial, u, target);

  std::vector<int> old_ranks = dealt(from, 0, size - apart);
  std::vector<int> new_ranks = apart ? dealt(to, size - 1, 1) : dealt(to, 0, size);
  ParMesh old_mesh(MPI_COMM_WORLD, from, old_ranks.data());
  ParMesh new_mesh(MPI_COMM_WORLD, to, new_ranks.data());
  ParGridFunction own_u(&old_mesh, &u, old_ranks.data()), own_v(&new_mesh, &v, new_ranks.data());
  holor::Remap remap(*own_u.ParFESpace(), *own_v.ParFESpace(), weight, weight);
  UNDER(distance(times(remap.ForwardOperator(), own_u), own_v), 1e-10);

  Vector true_u, true_v, load(own_v.ParFESpace()->GetTrueVSize());
  own_u.GetTrueDofs(true_u);
  own_v.GetTrueDofs(true_v);
  const Operator &matrix = remap.TrueForwardOperator();
  UNDER(distance(times(matrix, true_u), true_v), 1e-10);
  load.Randomize(Mpi::WorldRank() + 1);
  const double work = InnerProduct(MPI_COMM_WORLD, times(TransposeOperator(matrix), load), true_u);
  UNDER(std::abs(work / InnerProduct(MPI_COMM_WORLD, load, true_v) - 1), 1e-10);
}

void any_partitions_give_the_serial_result() {
  Mesh triangles = unit(Element::TRIANGLE, 3), squares = unit(Element::QUADRILATERAL, 4);
  Mesh adapted = unit(Element::QUADRILATERAL, 3);
  refine(adapted, 0);
  H1_FECollection continuous(2, 2);
  L2_FECollection broken(2, 2);
  FiniteElementSpace on_triangles(&triangles, &continuous, 2), on_squares(&squares, &continuous, 2),
      on_adapted(&adapted, &broken, 2);
  check_on_ranks(on_squares, on_adapted, true);
  // More ranks than cores take turns slowly, so the rest runs on two alone.
  if (Mpi::WorldSize() == 2) {
    check_on_ranks(on_triangles, on_squares, true);
    check_on_ranks(on_adapted, on_triangles, false);
  }
}

void a_refusal_on_one_rank_is_thrown_on_all() {
  Mesh from = unit(Element::TRIANGLE, 3), to = unit(Element::QUADRILATERAL, 4);
  to.EnsureNCMesh();
  ParMesh old_mesh(MPI_COMM_WORLD, from), new_mesh(MPI_COMM_WORLD, to), own(MPI_COMM_SELF, from);
  L2_FECollection means(0, 2);
  H1_FECollection linear(1, 2);
  ParFiniteElementSpace source(&old_mesh, &means), target(&new_mesh, &means);
  ParFiniteElementSpace tied(&new_mesh, &linear), alone(&own, &means);
  refused("needs a conforming mesh", source, tied);
  refused("not on one communicator", source, alone);
  holor::Remap remap(source, target);
  Vector u(source.GetVSize() + Mpi::Root());
  u = 1.0;
  refused("on rank 0, a vector has", [&] { times(remap.ForwardOperator(), u); });
  u.SetSize(source.GetVSize());
  UNDER(std::abs(times(remap.ForwardOperator(), u).Max() - 1), 1e-13);
}

/// For each element, a function of its centre.
template <class Function> Vector at_centres(Mesh &mesh, Function function) {
  Vector values(mesh.GetNE()), centre;
  for (int e = 0; e < mesh.GetNE(); e++) {
    mesh.GetElementCenter(e, centre);
    values(e) = function(centre(0), centre(1));
  }
  return values;
}

/// The unit square in quarters and sixteenths, whose attribute changes at some x.
Mesh in_two_regions(int turn, double border) {
  Mesh mesh = unit(Element::QUADRILATERAL, 2);
  mesh.EnsureNCMesh();
  mesh.UniformRefinement();
  refine(mesh, turn);
  const Vector labels = at_centres(mesh, [=](double x, double) { return x < border ? 1 : 2; });
  for (int e = 0; e < mesh.GetNE(); e++) {
    mesh.SetAttribute(e, static_cast<int>(labels(e)));
  }
  return mesh;
}

/// Holor orders the elements of these meshes in another way than MFEM.
void regions_coverages_and_matrices_are_in_mfems_order() {
  Mesh from = in_two_regions(0, 0.5), to = in_two_regions(3, 0.75);
  L2_FECollection means(0, 2);
  FiniteElementSpace source(&from, &means), target(&to, &means);
  holor::Remap remap(source, target, [&](holor_options *options) {
    holor::SetRegionsFromAttributes(options, from, to);
    holor_options_keep(options, HOLOR_OVERLAP_MASS);
  });
  const auto covered = [](double x, double) { return x < 0.5 || x > 0.75 ? 1.0 : 0.0; };
  UNDER(distance(remap.SourceCoverage(), at_centres(from, covered)), 1e-12);
  UNDER(distance(remap.TargetCoverage(), at_centres(to, covered)), 1e-12);

  const auto steps = [](double x, double y) { return std::floor(4 * x) + 5 * std::floor(4 * y); };
  const Vector u = at_centres(from, steps);
  Vector right = at_centres(to, [&](double x, double y) { return covered(x, y) * steps(x, y); });
  UNDER(distance(moved(remap, u, target), right), 1e-12);
  UNDER(distance(times(remap.RestrictionMatrix(), u), right), 1e-12);
  Vector load(right);
  for (int e = 0; e < to.GetNE(); e++) {
    load(e) *= to.GetElementVolume(e);
  }
  UNDER(distance(times(remap.MixedMassMatrix(), u), load), 1e-12);
  UNDER(distance(times(remap.LowMassMatrix(), right), load), 1e-12);
  refused("one label for each element", [&] {
    holor::Remap swapped(source, target, [&](holor_options *options) {
      holor::SetRegionsFromAttributes(options, unit(Element::QUADRILATERAL, 1), to);
    });
  });
}

} // namespace

int main() {
  Mpi::Init();
  Hypre::Init();
  if (Mpi::WorldSize() == 1) {
    regrids_are_exact();
    boxes_split_along_any_axes();
    continuous_spaces_may_have_hanging_nodes();
    adapted_meshes_may_move();
    regions_coverages_and_matrices_are_in_mfems_order();
    parallel_spaces_on_one_rank_may_hang();
  } else {
    any_partitions_give_the_serial_result();
  }
  if (Mpi::WorldSize() == 2) {
    a_refusal_on_one_rank_is_thrown_on_all();
  }
}
