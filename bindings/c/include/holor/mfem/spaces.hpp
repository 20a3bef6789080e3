// MFEM's spaces as Holor's, in MFEM's numbering.
#ifndef HOLOR_MFEM_SPACES_HPP
#define HOLOR_MFEM_SPACES_HPP

#include <set>

#include "forest.hpp"
#include "subcells.hpp"

namespace holor {
namespace detail {

inline bool has_hanging_nodes(const mfem::FiniteElementSpace &space) {
  return is_continuous(space) && space.GetMesh()->Nonconforming() &&
         space.GetTrueVSize() != space.GetVSize();
}

/// One element of each shape that this rank has.
inline std::vector<const mfem::FiniteElement *> elements_of(const mfem::FiniteElementSpace &space) {
  std::vector<const mfem::FiniteElement *> elements;
  std::vector<bool> seen(mfem::Geometry::NumGeom);
  for (int e = 0; e < space.GetNE(); e++) {
    const mfem::Geometry::Type geometry = space.GetMesh()->GetElementGeometry(e);
    if (!seen[geometry]) {
      seen[geometry] = true;
      elements.push_back(space.GetFE(e));
    }
  }
  return elements;
}

/// Refuses what has no counterpart, and returns the basis. The rank must have elements.
inline holor_basis basis_of(const mfem::FiniteElementSpace &space) {
  const std::string name = space.FEColl()->Name();
  if (space.GetNURBSext() || space.GetMesh()->NURBSext) {
    throw Error("NURBS are not supported. Convert the mesh with SetCurvature, and use H1 or L2.");
  }
  if (space.IsVariableOrder()) {
    throw Error("spaces of variable order are not supported.");
  }
  const std::vector<const mfem::FiniteElement *> elements = elements_of(space);
  if (elements[0]->GetRangeType() != mfem::FiniteElement::SCALAR) {
    throw Error("the space is " + name + ", and H(div) and H(curl) spaces are not supported.");
  }
  if (elements[0]->GetMapType() != mfem::FiniteElement::VALUE) {
    throw Error("the space is " + name + ", and the map type INTEGRAL is not supported.");
  }
  if (has_pyramids(*space.GetMesh())) {
    if (elements[0]->GetOrder() != (is_continuous(space) ? 1 : 0)) {
      throw Error("the space is " + name +
                  ", but a mesh with pyramids carries only L2 fields of degree 0 and H1 fields of "
                  "degree 1.");
    }
    return HOLOR_BASIS_GAUSS_LOBATTO;
  }
  for (holor_basis basis :
       {HOLOR_BASIS_GAUSS, HOLOR_BASIS_GAUSS_LOBATTO, HOLOR_BASIS_UNIFORM, HOLOR_BASIS_BERNSTEIN}) {
    if (std::all_of(elements.begin(), elements.end(), [basis](const mfem::FiniteElement *element) {
          return has_basis(*element, basis);
        })) {
      return basis;
    }
  }
  throw Error("the space is " + name +
              ", whose basis is not supported. Use GaussLegendre, GaussLobatto, Positive or "
              "ClosedUniform.");
}

inline void append(const mfem::Array<int> &own, const std::vector<int> &order,
                   std::vector<int> &dofs) {
  for (int node : order) {
    dofs.push_back(own[node]);
  }
}

/// MFEM's index of each node of these elements.
inline std::vector<int> numbering(const mfem::FiniteElementSpace &space, holor_basis basis,
                                  const std::vector<int> &elements) {
  std::map<mfem::Geometry::Type, std::vector<int>> orders;
  for (const mfem::FiniteElement *element : elements_of(space)) {
    orders[element->GetGeomType()] =
        node_order(reference_nodes(element->GetGeomType(), element->GetOrder(), basis), 0,
                   columns(element->GetNodes(), element->GetDim()));
  }
  std::vector<int> dofs;
  mfem::Array<int> own;
  for (int e : elements) {
    space.GetElementDofs(e, own);
    append(own, orders[space.GetMesh()->GetElementGeometry(e)], dofs);
  }
  return dofs;
}

/// The same for a space on the fine mesh, in the order of Holor's subcells.
inline std::vector<int> numbering(const mfem::FiniteElementSpace &space, holor_basis basis,
                                  const Subcells &subcells) {
  std::map<mfem::Geometry::Type, mfem::DenseMatrix> nodes;
  for (const mfem::FiniteElement *element : elements_of(space)) {
    nodes[element->GetGeomType()] = reference_nodes(element->GetGeomType(), element->GetOrder(),
                                                    basis, subcells.per_edge, subcells.cuts);
  }
  std::map<const Subcells::Place *, std::vector<int>> orders;
  std::vector<int> dofs;
  mfem::Array<int> own;
  for (const auto &child : subcells.children()) {
    std::vector<int> &order = orders[child.second];
    if (order.empty()) {
      const mfem::FiniteElement &element = *space.GetFE(child.first);
      order = node_order(nodes[element.GetGeomType()], child.second->subcell * element.GetDof(),
                         placed(element.GetNodes(), element.GetGeomType(), child.second->corners));
    }
    space.GetElementDofs(child.first, own);
    append(own, order, dofs);
  }
  return dofs;
}

inline Handle<holor_space> space_on(const holor_mesh *mesh, const mfem::FiniteElementSpace &given,
                                    int degree, holor_basis basis, const std::vector<int> &dofs) {
  auto plain = make<holor_space>(is_continuous(given) ? holor_space_continuous_in
                                                      : holor_space_discontinuous_in,
                                 mesh, degree, basis);

  return make<holor_space>(holor_space_numbered, plain.get(), dofs.data(), length(dofs),
                           given.GetNDofs());
}

/// Whether the nodes that do not hang in Holor's space are the true dofs of MFEM's.
inline bool hang_alike(const holor_space *space, const mfem::FiniteElementSpace &given) {
  std::vector<int> dofs(holor_space_node_count(space));
  check(holor_space_dofs(space, dofs.data(), length(dofs)));
  std::set<int> holors(dofs.begin(), dofs.end()), mfems;
  holors.erase(-1);
  const mfem::SparseMatrix &restriction = *given.GetRestrictionMatrix();
  const int *columns = restriction.HostReadJ();
  for (int entry = 0; entry < restriction.NumNonZeroElems(); entry++) {
    mfems.insert(given.VDofToDof(columns[entry]));
  }
  return holors == mfems;
}

/// A space on a copy of its mesh.
inline Handle<holor_space> space_on(const MeshCopy &copy, const mfem::FiniteElementSpace &given,
                                    int degree, holor_basis basis) {
  if (has_hanging_nodes(given) && !copy.has_ancestors) {
    throw Error("a continuous space may have hanging nodes only on halved quadrilaterals or "
                "hexahedra that have kept the shape of their parents. Use an L2 space.");
  }
  if (has_pyramids(*given.GetMesh())) {
    // Both number these by element or by vertex.
    return is_continuous(given) ? make<holor_space>(holor_space_continuous, copy.mesh.get(), 1)
                                : make<holor_space>(holor_space_discontinuous, copy.mesh.get(), 0);
  }
  auto space =
      space_on(copy.mesh.get(), given, degree, basis, numbering(given, basis, copy.elements));
  if (has_hanging_nodes(given) && !hang_alike(space.get(), given)) {
    throw Error("Holor and MFEM tie the hanging nodes of this mesh differently. Use an L2 space.");
  }
  return space;
}

} // namespace detail
} // namespace holor

#endif
