// MFEM's fine mesh as the subcells of its coarse one.
#ifndef HOLOR_MFEM_SUBCELLS_HPP
#define HOLOR_MFEM_SUBCELLS_HPP

#include "meshes.hpp"

namespace holor {
namespace detail {

/// How the elements of a fine mesh lie in those of a coarse one, which must have some.
class Subcells {
public:
  /// One of the places that a child can have in its parent.
  struct Place {
    int subcell = -1;
    mfem::DenseMatrix corners;
    /// The values there of the functions that map the parent.
    mutable mfem::DenseMatrix shapes;
  };

  int per_edge = 0;
  int per_element = 0;
  holor_node_set cuts = HOLOR_GAUSS_LOBATTO;
  /// Whether the fine elements are curved as their parents are, and whether they are straight.
  bool follow_parents = true;
  bool are_straight = true;

  Subcells(mfem::Mesh &coarse, mfem::Mesh &fine) {
    per_element = fine.GetNE() / coarse.GetNE();
    per_edge = static_cast<int>(std::lround(std::pow(per_element, 1.0 / coarse.Dimension())));
    if (fine.GetLastOperation() != mfem::Mesh::REFINE || fine.Dimension() != coarse.Dimension() ||
        fine.SpaceDimension() != coarse.SpaceDimension() ||
        std::lround(std::pow(per_edge, coarse.Dimension())) * coarse.GetNE() != fine.GetNE()) {
      throw not_subcells();
    }
    const mfem::CoarseFineTransformations &transforms = fine.GetRefinementTransforms();
    for (int f = 0; f < fine.GetNE(); f++) {
      const mfem::Geometry::Type geometry = fine.GetElementGeometry(f);
      const int matrix = static_cast<int>(transforms.embeddings[f].matrix);
      std::vector<Place> &known = places[geometry];
      known.resize(std::max<size_t>(known.size(), matrix + 1));
      if (known[matrix].corners.Width() == 0) {
        known[matrix].corners = transforms.point_matrices[geometry](matrix);
      }
    }
    find_cuts();
    list_children(coarse, fine, transforms);
    compare_corners(coarse, fine);
    compare_shapes(coarse, fine);
  }

  /// MFEM's element for each of Holor's subcells, and its place.
  const std::vector<std::pair<int, const Place *>> &children() const { return in_order; }

private:
  std::map<mfem::Geometry::Type, std::vector<Place>> places;
  std::vector<std::pair<int, const Place *>> in_order;

  static Error not_subcells() {
    return Error(
        "the fine mesh is not the coarse one with every element cut alike. Make it by "
        "Mesh::MakeRefined, with one factor and the GaussLobatto or ClosedUniform points.");
  }

  void find_cuts() {
    for (holor_node_set candidate : {HOLOR_GAUSS_LOBATTO, HOLOR_UNIFORM}) {
      cuts = candidate;
      if (std::all_of(places.begin(), places.end(),
                      [this](std::pair<const mfem::Geometry::Type, std::vector<Place>> &entry) {
                        return number(entry.first, entry.second);
                      })) {
        return;
      }
    }
    throw not_subcells();
  }

  /// Finds the subcell that has each place's corners.
  bool number(mfem::Geometry::Type geometry, std::vector<Place> &known) const {
    const mfem::DenseMatrix corners =
        reference_nodes(geometry, 1, HOLOR_BASIS_GAUSS_LOBATTO, per_edge, cuts);
    int next = 0;
    for (Place &place : known) {
      place.subcell = -1;
      for (int tries = 0; place.subcell < 0 && place.corners.Width() > 0; tries++) {
        if (tries == per_element) {
          return false;
        }
        place.subcell =
            match(corners, next * place.corners.Width(), place.corners).empty() ? -1 : next;
        next = (next + 1) % per_element;
      }
    }
    return true;
  }

  void list_children(const mfem::Mesh &coarse, const mfem::Mesh &fine,
                     const mfem::CoarseFineTransformations &transforms) {
    in_order.assign(fine.GetNE(), {-1, nullptr});
    for (int f = 0; f < fine.GetNE(); f++) {
      const int parent = transforms.embeddings[f].parent;
      const Place &place = places[fine.GetElementGeometry(f)][transforms.embeddings[f].matrix];
      if (parent < 0 || parent >= coarse.GetNE() ||
          coarse.GetElementGeometry(parent) != fine.GetElementGeometry(f) ||
          in_order[parent * per_element + place.subcell].second) {
        throw not_subcells();
      }
      in_order[parent * per_element + place.subcell] = {f, &place};
    }
  }

  /// Every child must have its corners on its parent.
  void compare_corners(mfem::Mesh &coarse, mfem::Mesh &fine) {
    mfem::IsoparametricTransformation parent;
    mfem::DenseMatrix expected, found;
    for (int e = 0; e < coarse.GetNE(); e++) {
      coarse.GetElementTransformation(e, &parent);
      const double near = 1e-12 * parent.GetPointMat().MaxMaxNorm();
      for (int c = e * per_element; c < (e + 1) * per_element; c++) {
        const mfem::DenseMatrix &shapes = shapes_at(*in_order[c].second, *parent.GetFE());
        expected.SetSize(coarse.SpaceDimension(), shapes.Width());
        const mfem::DenseMatrix &nodes = parent.GetPointMat();
        for (int k = 0; k < shapes.Width(); k++) {
          for (int axis = 0; axis < nodes.Height(); axis++) {
            double sum = 0;
            for (int n = 0; n < nodes.Width(); n++) {
              sum += nodes(axis, n) * shapes(n, k);
            }
            expected(axis, k) = sum;
          }
        }
        if (fine.GetNodes()) {
          fine.GetElementTransformation(in_order[c].first)
              ->Transform(*mfem::Geometries.GetVertices(parent.GetGeometryType()), found);
        } else {
          fine.GetPointMatrix(in_order[c].first, found);
        }
        for (int i = 0; i < found.Height() * found.Width(); i++) {
          if (!(std::abs(found.Data()[i] - expected.Data()[i]) <= near)) {
            follow_parents = are_straight = false;
          }
        }
      }
    }
  }

  static const mfem::DenseMatrix &shapes_at(const Place &place, const mfem::FiniteElement &map) {
    if (place.shapes.Width() == 0) {
      place.shapes.SetSize(map.GetDof(), place.corners.Width());
      for (int k = 0; k < place.corners.Width(); k++) {
        mfem::IntegrationPoint corner;
        corner.Init(k);
        corner.Set(place.corners.GetColumn(k), place.corners.Height());
        mfem::Vector values(place.shapes.GetColumn(k), map.GetDof());
        map.CalcShape(corner, values);
      }
    }
    return place.shapes;
  }

  /// Looks inside one child of each element, at a point that no symmetry singles out.
  void compare_shapes(mfem::Mesh &coarse, mfem::Mesh &fine) {
    mfem::IntegrationRule inside(1);
    inside[0].Set3(0.17, 0.23, 0.31);
    for (int e = 0; e < coarse.GetNE(); e++) {
      const mfem::Geometry::Type geometry = coarse.GetElementGeometry(e);
      const auto &child = in_order[e * per_element + e % per_element];
      mfem::ElementTransformation &parent = *coarse.GetElementTransformation(e);
      mfem::DenseMatrix corners, curved, found;
      parent.Transform(child.second->corners, corners);
      parent.Transform(placed(inside, geometry, child.second->corners), curved);
      fine.GetElementTransformation(child.first)->Transform(inside, found);
      const auto distance = [&](const mfem::DenseMatrix &to) {
        return mfem::Distance(found.Data(), to.Data(), found.Height());
      };
      const double near = 1e-10 * distance(corners) + 1e-13 * corners.MaxMaxNorm();
      follow_parents = follow_parents && distance(curved) <= near;
      are_straight = are_straight && distance(placed(inside, geometry, corners)) <= near;
    }
  }
};

} // namespace detail
} // namespace holor

#endif
