// Holor's GridTransfer beside MFEM's own, on the same spaces. It runs on any number of ranks.
#include <holor/mfem.hpp>

#include "boxes.hpp"
#include "check.h"

using namespace mfem;

namespace {

void compare(const Operator &ours, const Operator &theirs, const std::string &what) {
  CHECK(ours.Height() == theirs.Height() && ours.Width() == theirs.Width());
  for (bool transposed : {false, true}) {
    Vector x(transposed ? ours.Height() : ours.Width());
    Vector found(transposed ? ours.Width() : ours.Height()), right(found.Size());
    x.Randomize(1 + Mpi::WorldRank());
    found = 7.0;
    right = 0.0;
    transposed ? ours.MultTranspose(x, found) : ours.Mult(x, found);
    transposed ? theirs.MultTranspose(x, right) : theirs.Mult(x, right);
    found -= right;
    if (!(found.Normlinf() <= 1e-9 * right.Normlinf()) || found.CheckFinite() > 0) {
      std::cerr << what << (transposed ? " transposed" : "") << " is off by "
                << found.Normlinf() / right.Normlinf() << '\n';
      std::exit(1);
    }
  }
}

void compare(FiniteElementSpace &high, FiniteElementSpace &low) {
  holor::L2ProjectionGridTransfer ours(high, low);
  mfem::L2ProjectionGridTransfer theirs(high, low);
  const std::string what =
      std::string(high.FEColl()->Name()) + " to " + low.FEColl()->Name() +
      (high.GetNE() ? std::string(" on a ") + Geometry::Name[high.GetMesh()->GetElementGeometry(0)]
                    : "");
  CHECK(ours.SupportsBackwardsOperator());
  compare(ours.ForwardOperator(), theirs.ForwardOperator(), "R from " + what);
  compare(ours.BackwardOperator(), theirs.BackwardOperator(), "P of " + what);
  compare(ours.TrueForwardOperator(), theirs.TrueForwardOperator(), "true R from " + what);
  compare(ours.TrueBackwardOperator(), theirs.TrueBackwardOperator(), "true P of " + what);
}

template <class Space, class AnyMesh>
void compare_spaces(AnyMesh &coarse, AnyMesh &fine, int degree, int turn) {
  const int dimension = coarse.Dimension();
  const int closed[] = {BasisType::GaussLobatto, BasisType::Positive, BasisType::ClosedUniform,
                        BasisType::GaussLegendre};
  H1_FECollection continuous(degree, dimension, closed[turn % 3]), linear(1, dimension);
  L2_FECollection broken(degree, dimension, closed[turn % 4]), means(0, dimension),
      slopes(1, dimension, closed[(turn + 1) % 4]);
  const int components = 1 + turn % 2;
  using Pair = std::pair<FiniteElementCollection *, FiniteElementCollection *>;
  for (Pair pair : {Pair(&broken, &means), Pair(&broken, &slopes), Pair(&continuous, &means),
                    Pair(&continuous, &linear)}) {
    Space high(&coarse, pair.first, components, turn / 2 % 2);
    Space low(&fine, pair.second, components, turn / 4 % 2);
    compare(high, low);
  }
}

void every_shape_and_basis() {
  int turn = 0;
  for (Element::Type type : {Element::SEGMENT, Element::TRIANGLE, Element::QUADRILATERAL,
                             Element::TETRAHEDRON, Element::HEXAHEDRON, Element::WEDGE}) {
    for (int k = 0; k < 4; k++, turn++) {
      Mesh coarse = box(type, 1 + (k + turn / 4) % 2);
      Mesh fine =
          Mesh::MakeRefined(coarse, 4, k == 2 ? BasisType::ClosedUniform : BasisType::GaussLobatto);
      compare_spaces<FiniteElementSpace>(coarse, fine, 3, turn);
    }
  }
}

void other_meshes() {
  for (Element::Type type : {Element::TRIANGLE, Element::QUADRILATERAL, Element::HEXAHEDRON}) {
    Mesh coarse = box(type, 2), fine(coarse);
    fine.UniformRefinement();
    compare_spaces<FiniteElementSpace>(coarse, fine, 1, 0);
  }
  Mesh open = Mesh::MakeCartesian2D(3, 3, Element::QUADRILATERAL);
  Mesh periodic = Mesh::MakePeriodic(
      open, open.CreatePeriodicVertexMapping({Vector({1.0, 0.0}), Vector({0.0, 1.0})}));
  Mesh fine = Mesh::MakeRefined(periodic, 3, BasisType::GaussLobatto);
  compare_spaces<FiniteElementSpace>(periodic, fine, 2, 1);

  Mesh mixed(2, 5, 2);
  for (auto vertex : {std::make_pair(0, 0), {1, 0}, {1, 1}, {0, 1}, {2, 0}}) {
    mixed.AddVertex(vertex.first, vertex.second);
  }
  mixed.AddQuad(0, 1, 2, 3);
  mixed.AddTriangle(1, 4, 2);
  mixed.FinalizeMesh();
  fine = Mesh::MakeRefined(mixed, 4, BasisType::GaussLobatto);
  compare_spaces<FiniteElementSpace>(mixed, fine, 3, 0);
}

void refused(Mesh &coarse, const FiniteElementCollection &collection, Mesh &fine,
             const char *words) {
  L2_FECollection means(0, coarse.Dimension());
  FiniteElementSpace high(&coarse, &collection), low(&fine, &means);
  try {
    holor::L2ProjectionGridTransfer transfer(high, low);
  } catch (const holor::Error &error) {
    CHECK(std::strstr(error.what(), words));
    return;
  }
  CHECK(!words);
}

void refusals_and_options() {
  Mesh coarse = box(Element::QUADRILATERAL, 2),
       fine = Mesh::MakeRefined(coarse, 3, BasisType::GaussLobatto);
  L2_FECollection broken(2, 2), means(0, 2);
  refused(coarse, RT_FECollection(1, 2), fine, "H(div)");
  refused(coarse, L2_FECollection(2, 2, BasisType::GaussLegendre, FiniteElement::INTEGRAL), fine,
          "INTEGRAL");
  refused(coarse, L2_FECollection(2, 2, BasisType::OpenUniform), fine, "L2_T3");
  refused(coarse, broken, coarse, "MakeRefined");
  Mesh pyramids = Mesh::MakeCartesian3D(1, 1, 1, Element::PYRAMID);
  refused(pyramids, H1_FECollection(1, 3), pyramids, "pyramids");
  Mesh moved = Mesh::MakeRefined(coarse, 3, BasisType::GaussLobatto);
  moved.Transform(warp);
  refused(coarse, broken, moved, "moving");
  Mesh flat = box(Element::QUADRILATERAL, 1),
       dented = Mesh::MakeRefined(flat, 3, BasisType::GaussLobatto);
  dented.GetVertex(dented.GetNV() - 1)[0] += 1e-3;
  refused(flat, broken, dented, "moving");
  Mesh hanging(coarse);
  hanging.GeneralRefinement(Array<int>({0}), 1);
  refused(coarse, broken, hanging, "cut alike");
  Mesh under = Mesh::MakeRefined(hanging, 3, BasisType::GaussLobatto);
  refused(hanging, H1_FECollection(2, 2), under, "nonconforming");
  FiniteElementSpace on_hanging(&hanging, &broken), on_under(&under, &means);
  compare(on_hanging, on_under);

  FiniteElementSpace high(&coarse, &broken), low(&fine, &means);
  holor::L2ProjectionGridTransfer bounded(
      high, low, [](holor_options *options) { holor_options_bounds(options, 0, 1); });
  Vector u(high.GetVSize()), v(low.GetVSize());
  v.Randomize(1);
  bounded.BackwardOperator().Mult(v, u);
  CHECK(u.Min() >= -1e-14 && u.Max() <= 1 + 1e-14);
}

/// Two shears keep det J at 1, and bend the second square the more.
void refused_when_bent(Element::Type type, int space_dimension, const char *words) {
  Mesh coarse = Mesh::MakeCartesian2D(2, 1, type, false, 2, 1, false);
  coarse.SetCurvature(4, true, space_dimension);
  coarse.Transform([](const Vector &x, Vector &y) {
    const double beyond = std::max(0.0, x(0) - 1);
    y = x;
    y(1) += 3 * beyond * beyond;
    y(0) += 3 * y(1) * y(1);
  });
  Mesh fine = Mesh::MakeRefined(coarse, 2, BasisType::GaussLobatto);
  refused(coarse, L2_FECollection(1, 2), fine, words);
}

void inverted_subcells_name_their_parent() {
  for (int space_dimension : {2, 3}) {
    refused_when_bent(Element::TRIANGLE, space_dimension, "Element 2 of the coarse mesh is valid");
    refused_when_bent(Element::TRIANGLE, space_dimension, "is inverted");
  }
  refused_when_bent(Element::QUADRILATERAL, 2, "Element 1 of the coarse mesh is valid");
  refused_when_bent(Element::QUADRILATERAL, 2, "is tangled");
}

/// M_L R u = M_LH u, with both matrices integrated here. If the weights give each subcell the same
/// mass, also R^T M_L (R P v - v) = 0.
void check_weighted(FiniteElementSpace &high, FiniteElementSpace &low, GridTransfer &transfer,
                    Coefficient &on_coarse, Coefficient &on_fine, bool same_masses) {
  const auto load = [&](const GridFunction &field) {
    Vector sums(low.GetVSize()), shape;
    sums = 0.0;
    Array<int> dofs;
    for (int f = 0; f < low.GetNE(); f++) {
      const Geometry::Type geometry = low.GetMesh()->GetElementGeometry(f);
      const CoarseFineTransformations &places = low.GetMesh()->GetRefinementTransforms();
      IntegrationPointTransformation up;
      up.Transf.SetIdentityTransformation(geometry);
      up.Transf.SetPointMat(places.point_matrices[geometry](places.embeddings[f].matrix));
      IsoparametricTransformation child, parent;
      low.GetMesh()->GetElementTransformation(f, &child);
      high.GetMesh()->GetElementTransformation(places.embeddings[f].parent, &parent);
      low.GetElementDofs(f, dofs);
      shape.SetSize(dofs.Size());
      for (const IntegrationPoint &point : IntRules.Get(geometry, 12)) {
        IntegrationPoint above = point;
        up.Transform(point, above);
        child.SetIntPoint(&point);
        parent.SetIntPoint(&above);
        low.GetFE(f)->CalcShape(point, shape);
        const double value = field.FESpace() == &high
                                 ? on_coarse.Eval(parent, above) * field.GetValue(parent, above)
                                 : on_fine.Eval(child, point) * field.GetValue(child, point);
        sums.AddElementVector(dofs, point.weight * child.Weight() * value, shape);
      }
    }
    return sums;
  };
  GridFunction u(&high), v(&low), again(&low);
  u.Randomize(1);
  transfer.ForwardOperator().Mult(u, v);
  Vector right = load(u), residual = load(v);
  residual -= right;
  CHECK(residual.Normlinf() <= 1e-9 * right.Normlinf());
  if (!same_masses) {
    return;
  }
  v.Randomize(2);
  transfer.BackwardOperator().Mult(v, u);
  transfer.ForwardOperator().Mult(u, again);
  again -= v;
  transfer.ForwardOperator().MultTranspose(load(again), u);
  CHECK(u.Normlinf() <= 1e-9 * right.Normlinf());
}

void coefficients_weight_the_masses() {
  for (Element::Type type : {Element::SEGMENT, Element::TRIANGLE, Element::QUADRILATERAL,
                             Element::TETRAHEDRON, Element::HEXAHEDRON, Element::WEDGE}) {
    Mesh coarse =
        box(type, 1 + (type == Element::QUADRILATERAL || type == Element::TETRAHEDRON), 1);
    Mesh fine = Mesh::MakeRefined(coarse, 3, BasisType::GaussLobatto);
    H1_FECollection continuous(2, coarse.Dimension());
    L2_FECollection broken(2, coarse.Dimension(), BasisType::Positive),
        means(0, coarse.Dimension()), slopes(1, coarse.Dimension());
    FiniteElementSpace high(&coarse, &broken), low(&fine, &means), nodal(&coarse, &continuous),
        sloped(&fine, &slopes);
    GridFunction rho(&high), low_rho(&low);
    rho.Randomize(3);
    rho += 0.5;
    mfem::L2ProjectionGridTransfer(high, low).ForwardOperator().Mult(rho, low_rho);
    GridFunctionCoefficient density(&rho), low_density(&low_rho);
    FunctionCoefficient radius([](const Vector &x) { return 1 + x(0); });
    ConstantCoefficient one(1);

    // The order of the density is left at 1, which is too low.
    holor::L2ProjectionGridTransfer velocity(high, low, density, low_density);
    check_weighted(high, low, velocity, density, low_density, true);
    const struct {
      Coefficient *coeff;
      int order;
    } like_mfems = {&radius, 1};
    holor::L2ProjectionGridTransfer axial(nodal, sloped, like_mfems, {radius, 1}, false);
    check_weighted(nodal, sloped, axial, radius, radius, !coarse.GetNodes());
    holor::L2ProjectionGridTransfer one_sided(high, sloped, {density, 2}, nullptr);
    check_weighted(high, sloped, one_sided, density, one, false);
  }
}

void in_parallel() {
  int turn = 0;
  for (Element::Type type : {Element::TRIANGLE, Element::HEXAHEDRON, Element::QUADRILATERAL}) {
    Mesh whole = box(type, 1 + turn % 2);
    std::vector<int> owners(whole.GetNE());
    for (int e = 0; e < whole.GetNE(); e++) {
      // At the end, the last of several ranks has no elements.
      owners[e] = e % std::max(1, Mpi::WorldSize() - turn / 2);
    }
    ParMesh coarse(MPI_COMM_WORLD, whole, owners.data());
    ParMesh fine = ParMesh::MakeRefined(coarse, 3, BasisType::GaussLobatto);
    compare_spaces<ParFiniteElementSpace>(coarse, fine, 2, 3 * turn++);
    if (type != Element::HEXAHEDRON) {
      H1_FECollection quadratic(2, 2), linear(1, 2);
      ParFiniteElementSpace high(&coarse, &quadratic), low(&fine, &linear);
      ConstantCoefficient three(3);
      holor::L2ProjectionGridTransfer weighted(high, low, three, three);
      mfem::L2ProjectionGridTransfer plain(high, low);
      compare(weighted.TrueForwardOperator(), plain.TrueForwardOperator(), "weighted R");
      compare(weighted.TrueBackwardOperator(), plain.TrueBackwardOperator(), "weighted P");
    }
    L2_FECollection rich(5, coarse.Dimension()), means(0, coarse.Dimension());
    ParFiniteElementSpace high(&coarse, &rich), low(&fine, &means);
    CHECK(!holor::L2ProjectionGridTransfer(high, low).SupportsBackwardsOperator());
  }
}

} // namespace

int main() {
  Mpi::Init();
  Hypre::Init();
  if (Mpi::WorldSize() == 1) {
    every_shape_and_basis();
    other_meshes();
    refusals_and_options();
    inverted_subcells_name_their_parent();
    coefficients_weight_the_masses();
  }
  in_parallel();
}
