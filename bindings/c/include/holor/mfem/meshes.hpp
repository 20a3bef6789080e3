// MFEM's elements as Holor's.
#ifndef HOLOR_MFEM_MESHES_HPP
#define HOLOR_MFEM_MESHES_HPP

#include <algorithm>
#include <map>
#include <utility>

#include "reference.hpp"

namespace holor {
namespace detail {

inline bool is_continuous(const mfem::FiniteElementSpace &space) {
  return space.FEColl()->GetContType() == mfem::FiniteElementCollection::CONTINUOUS;
}

/// The degree of the elements' shapes. The mesh must have elements.
inline int degree_of(const mfem::Mesh &mesh) {
  return mesh.GetNodes() ? mesh.GetNodalFESpace()->GetMaxElementOrder() : 1;
}

/// The Gauss-Lobatto nodes of a reference element, in Holor's order.
inline mfem::IntegrationRule lobatto_nodes(mfem::Geometry::Type geometry, int degree) {
  const mfem::DenseMatrix points = reference_nodes(geometry, degree, HOLOR_BASIS_GAUSS_LOBATTO);
  mfem::IntegrationRule rule(points.Width());
  for (int i = 0; i < rule.Size(); i++) {
    rule[i].Set(points.GetColumn(i), points.Height());
  }
  return rule;
}

/// The coordinates of those nodes in each of these elements.
inline std::vector<double> element_nodes(mfem::Mesh &mesh, int degree,
                                         const std::vector<int> &elements) {
  std::map<mfem::Geometry::Type, mfem::IntegrationRule> rules;
  std::vector<double> nodes;
  mfem::DenseMatrix points;
  for (int e : elements) {
    mfem::IntegrationRule &rule = rules[mesh.GetElementGeometry(e)];
    if (rule.Size() == 0) {
      rule = lobatto_nodes(mesh.GetElementGeometry(e), degree);
    }
    mesh.GetElementTransformation(e)->Transform(rule, points);
    nodes.insert(nodes.end(), points.Data(), points.Data() + points.Height() * points.Width());
  }
  return nodes;
}

/// The same in all the elements of one of Holor's meshes. It is empty if they have no nodes, as
/// concave ones have none.
inline std::vector<double> element_nodes(const holor_mesh *mesh, int degree) {
  auto space = make_or_none<holor_space>(holor_space_discontinuous_in, mesh, degree,
                                         HOLOR_BASIS_GAUSS_LOBATTO);
  if (!space) {
    return {};
  }
  std::vector<double> nodes(holor_space_size(space.get()) * holor_mesh_space_dimension(mesh));
  check(holor_space_points(space.get(), nodes.data(), length(nodes)));
  return nodes;
}

/// Whether two lists of coordinates differ only by round-off.
inline bool coincide(const std::vector<double> &these, const std::vector<double> &those) {
  double near = 0;
  for (double coordinate : these) {
    near = std::max(near, 1e-12 * std::abs(coordinate));
  }
  return these.size() == those.size() &&
         std::equal(these.begin(), these.end(), those.begin(),
                    [near](double a, double b) { return std::abs(a - b) <= near; });
}

/// Whether there are any, on any rank.
inline bool has_pyramids(const mfem::Mesh &mesh) {
  enum { pyramid_bit = 8 };
  return (mesh.MeshGenerator() & pyramid_bit) != 0;
}

/// The coordinates of the vertices. Pyramids cannot be given nodes, so there the nodes are these.
inline std::vector<double> vertices_of(const mfem::Mesh &mesh) {
  const bool from_nodes = has_pyramids(mesh) && mesh.GetNodes();
  if (from_nodes && (degree_of(mesh) > 1 || !is_continuous(*mesh.GetNodalFESpace()))) {
    throw Error(std::string("the mesh has pyramids and nodes in ") +
                mesh.GetNodalFESpace()->FEColl()->Name() +
                ", but pyramids cannot be curved or periodic. Straighten it with SetCurvature(1).");
  }
  const double *nodes = from_nodes ? mesh.GetNodes()->HostRead() : nullptr;
  std::vector<double> vertices;
  for (int v = 0; v < mesh.GetNV(); v++) {
    for (int axis = 0; axis < mesh.SpaceDimension(); axis++) {
      vertices.push_back(nodes ? nodes[mesh.GetNodalFESpace()->DofToVDof(v, axis)]
                               : mesh.GetVertex(v)[axis]);
    }
  }
  return vertices;
}

/// A builder that holds this rank's elements.
inline Handle<holor_mesh_builder> builder_of(mfem::Mesh &mesh) {
  const std::vector<double> vertices = vertices_of(mesh);
  auto builder = make<holor_mesh_builder>(holor_mesh_builder_create, mesh.SpaceDimension(),
                                          vertices.data(), length(vertices));
  std::vector<int> corners;
  for (int e = 0; e < mesh.GetNE(); e++) {
    const mfem::Element &element = *mesh.GetElement(e);
    corners.insert(corners.end(), element.GetVertices(),
                   element.GetVertices() + element.GetNVertices());
    if (e + 1 == mesh.GetNE() || mesh.GetElementGeometry(e + 1) != element.GetGeometryType()) {
      check(holor_mesh_builder_add(builder.get(), shape_of(element.GetGeometryType()),
                                   corners.data(), length(corners)));
      corners.clear();
    }
  }
  if (mesh.GetNodes() && mesh.GetNE() > 0 && !has_pyramids(mesh)) {
    const int degree = degree_of(mesh);
    const std::vector<double> nodes = element_nodes(mesh, degree, numbers_below(mesh.GetNE()));
    check(holor_mesh_builder_nodes(builder.get(), degree, nodes.data(), length(nodes)));
  }
  return builder;
}

} // namespace detail
} // namespace holor

#endif
