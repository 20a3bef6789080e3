// Matches MFEM's reference elements with Holor's, by where their nodes lie. Neither's order of
// nodes or subcells is assumed.
#ifndef HOLOR_MFEM_REFERENCE_HPP
#define HOLOR_MFEM_REFERENCE_HPP

#include <mfem.hpp>

#include <cmath>
#include <numeric>

#include "handles.hpp"

namespace holor {
namespace detail {

inline std::vector<int> numbers_below(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

inline holor_shape shape_of(mfem::Geometry::Type geometry) {
  switch (geometry) {
  case mfem::Geometry::SEGMENT:
    return HOLOR_SEGMENT;
  case mfem::Geometry::TRIANGLE:
    return HOLOR_TRIANGLE;
  case mfem::Geometry::SQUARE:
    return HOLOR_QUADRILATERAL;
  case mfem::Geometry::TETRAHEDRON:
    return HOLOR_TETRAHEDRON;
  case mfem::Geometry::PRISM:
    return HOLOR_WEDGE;
  case mfem::Geometry::CUBE:
    return HOLOR_HEXAHEDRON;
  case mfem::Geometry::PYRAMID:
    return HOLOR_PYRAMID;
  default:
    throw Error("a mesh of points is not supported.");
  }
}

/// The points of a rule, one in each column.
inline mfem::DenseMatrix columns(const mfem::IntegrationRule &rule, int dimension) {
  mfem::DenseMatrix points(dimension, rule.Size());
  for (int i = 0; i < rule.Size(); i++) {
    rule[i].Get(points.GetColumn(i), dimension);
  }
  return points;
}

/// Where points of a child's reference element lie in its parent's, given where its corners do.
inline mfem::DenseMatrix placed(const mfem::IntegrationRule &rule, mfem::Geometry::Type geometry,
                                const mfem::DenseMatrix &corners) {
  mfem::IsoparametricTransformation map;
  map.SetIdentityTransformation(geometry);
  map.SetPointMat(corners);
  mfem::DenseMatrix points;
  map.Transform(rule, points);
  return points;
}

/// For each of Holor's points from the first on, which of MFEM's it is. Empty if one is none.
inline std::vector<int> match(const mfem::DenseMatrix &holors, int first,
                              const mfem::DenseMatrix &mfems) {
  const int count = mfems.Width();
  std::vector<int> order;
  for (int i = 0; i < count && first + count <= holors.Width(); i++) {
    for (int k = 0; k < count && static_cast<int>(order.size()) == i; k++) {
      const int j = (i + k) % count;
      if (mfem::Distance(holors.GetColumn(first + i), mfems.GetColumn(j), mfems.Height()) < 1e-11) {
        order.push_back(j);
      }
    }
    if (static_cast<int>(order.size()) == i) {
      return {};
    }
  }
  return order;
}

/// The nodes that Holor has on one of MFEM's reference elements, subcell by subcell.
inline mfem::DenseMatrix reference_nodes(mfem::Geometry::Type geometry, int degree,
                                         holor_basis basis, int subcells = 1,
                                         holor_node_set cuts = HOLOR_GAUSS_LOBATTO) {
  const int dimension = mfem::Geometry::Dimension[geometry];
  const mfem::DenseMatrix vertices = columns(*mfem::Geometries.GetVertices(geometry), dimension);
  const std::vector<int> corners = numbers_below(vertices.Width());
  auto builder = make<holor_mesh_builder>(holor_mesh_builder_create, dimension, vertices.Data(),
                                          dimension * vertices.Width());
  check(
      holor_mesh_builder_add(builder.get(), shape_of(geometry), corners.data(), vertices.Width()));
  auto whole = make<holor_mesh>(holor_mesh_builder_build, builder.get());
  auto cut = make<holor_mesh>(holor_mesh_subdivide, whole.get(), subcells, cuts);
  auto space = make<holor_space>(holor_space_discontinuous_in, cut.get(), degree, basis);
  mfem::DenseMatrix points(dimension, static_cast<int>(holor_space_size(space.get())));
  check(holor_space_points(space.get(), points.Data(), dimension * points.Width()));
  return points;
}

/// For each of Holor's nodes of an element, or of a subcell, MFEM's number. Empty if they differ.
inline std::vector<int> node_order(const mfem::DenseMatrix &holors, int first,
                                   const mfem::DenseMatrix &mfems) {
  // A constant's node may be anywhere.
  return mfems.Width() == 1 ? std::vector<int>{0} : match(holors, first, mfems);
}

inline bool has_basis(const mfem::FiniteElement &element, holor_basis basis) {
  const bool positive = dynamic_cast<const mfem::PositiveFiniteElement *>(&element) != nullptr;
  if (positive != (basis == HOLOR_BASIS_BERNSTEIN)) {
    return false;
  }
  const mfem::DenseMatrix nodes = reference_nodes(element.GetGeomType(), element.GetOrder(), basis);
  return nodes.Width() == element.GetDof() &&
         !node_order(nodes, 0, columns(element.GetNodes(), element.GetDim())).empty();
}

} // namespace detail
} // namespace holor

#endif
