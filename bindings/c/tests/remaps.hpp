// What the tests of holor::Remap share. They hold rough data against MFEM's results and formulas.
#ifndef REMAPS_HPP
#define REMAPS_HPP

#include <holor/mfem.hpp>

#include "galerkin.hpp"

using namespace mfem;

#define UNDER(error, limit)                                                                        \
  do {                                                                                             \
    const double measured = (error);                                                               \
    CHECK(measured <= (limit) || !(std::cerr << "The error is " << measured << ".\n"));            \
  } while (0)

const Element::Type types[] = {Element::SEGMENT,     Element::TRIANGLE,   Element::QUADRILATERAL,
                               Element::TETRAHEDRON, Element::HEXAHEDRON, Element::WEDGE};

/// The unit box. One with k n cells a side is nested in one with n.
inline Mesh unit(Element::Type type, int n) {
  return type == Element::SEGMENT         ? Mesh::MakeCartesian1D(n)
         : type <= Element::QUADRILATERAL ? Mesh::MakeCartesian2D(n, n, type)
                                          : Mesh::MakeCartesian3D(n, n, n, type);
}

inline Mesh torus(int n) {
  Mesh open = Mesh::MakeCartesian2D(n, n, Element::QUADRILATERAL, false, 1, 1, false);
  return Mesh::MakePeriodic(
      open, open.CreatePeriodicVertexMapping({Vector({1.0, 0.0}), Vector({0.0, 1.0})}));
}

/// Moves the inside of the unit box, and slides its sides along themselves.
inline void stir(const Vector &x, Vector &y) {
  y = x;
  for (int i = 0; i < x.Size(); i++) {
    y(i) += 0.25 * x(i) * (1 - x(i)) * (i - 0.6 + x((i + 1) % x.Size()));
  }
}

/// Random values, tied at any hanging nodes.
inline GridFunction rough(FiniteElementSpace &space, int seed = 1) {
  Vector values(space.GetTrueVSize());
  values.Randomize(seed);
  GridFunction field(&space);
  field.SetFromTrueDofs(values);
  return field;
}

inline Vector times(const Operator &matrix, const Vector &x) {
  Vector y(matrix.Height());
  y = 7.0;
  matrix.Mult(x, y);
  return y;
}

inline GridFunction moved(GridTransfer &remap, const Vector &u, FiniteElementSpace &target) {
  GridFunction v(&target);
  v = times(remap.ForwardOperator(), u);
  return v;
}

inline double distance(const Vector &found, const Vector &right) {
  CHECK(found.Size() == right.Size() && found.CheckFinite() == 0);
  Vector difference(found);
  difference -= right;
  return difference.Normlinf();
}

inline double mass(GridFunction &u) {
  ConstantCoefficient one(1);
  LinearForm volumes(u.FESpace());
  volumes.AddDomainIntegrator(new DomainLFIntegrator(one, 1, 8));
  volumes.Assemble();
  return volumes * u;
}

/// y . A x = x . A^T y
inline void check_transpose(const Operator &matrix) {
  Vector x(matrix.Width()), y(matrix.Height());
  x.Randomize(4);
  y.Randomize(5);
  UNDER(std::abs((y * times(matrix, x)) / (x * times(TransposeOperator(matrix), y)) - 1), 1e-10);
}

/// R is the Galerkin projection, also on the true dofs, and has its transposes.
inline void check_projection(FiniteElementSpace &source, FiniteElementSpace &target, Mesh &pieces) {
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
inline void check_spaces(Mesh &from, Mesh &to, Mesh &pieces, int turn) {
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

inline void refused(const char *words, FiniteElementSpace &source, FiniteElementSpace &target) {
  refused(words, [&] { holor::Remap remap(source, target); });
}

#endif
