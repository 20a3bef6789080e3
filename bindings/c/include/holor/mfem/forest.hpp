// MFEM's nonconforming refinements as Holor's.
#ifndef HOLOR_MFEM_FOREST_HPP
#define HOLOR_MFEM_FOREST_HPP

#include "meshes.hpp"

namespace holor {
namespace detail {

/// Holor's copy of one of MFEM's meshes.
struct MeshCopy {
  std::shared_ptr<holor_mesh> mesh;
  /// MFEM's element for each of Holor's.
  std::vector<int> elements;
  /// Whether Holor has made the refinements itself, and so knows the parents and the hanging nodes.
  bool has_ancestors;
};

/// The segments, quadrilaterals or hexahedra of a mesh, as the leaves of a tree in each root
/// element. Those of a conforming mesh are all roots.
class Forest {
public:
  explicit Forest(mfem::Mesh &of)
      : mesh(of), geometry(of.GetElementGeometry(0)), degree(degree_of(of)),
        roots(of.ncmesh ? of.ncmesh->GetNumRootElements() : of.GetNE()), cells(roots) {
    for (int root = 0; root < roots; root++) {
      grow(root, root);
    }
    describe_roots();
  }

  /// Whether a mesh has the shapes of a forest.
  static bool fits(const mfem::Mesh &mesh) {
    return mesh.GetNumGeometries(mesh.Dimension()) == 1 &&
           mfem::Geometry::IsTensorProduct(mesh.GetElementGeometry(0));
  }

  bool has_roots_of(const Forest &other) const {
    return geometry == other.geometry && corners == other.corners && coincide(nodes, other.nodes);
  }

  /// The mesh of the roots. There is none if the leaves have moved so as to tangle them.
  std::shared_ptr<holor_mesh> base() const {
    const int count = *std::max_element(corners.begin(), corners.end()) + 1;
    const std::vector<double> vertices(mesh.SpaceDimension() * static_cast<size_t>(count));
    auto builder = make<holor_mesh_builder>(holor_mesh_builder_create, mesh.SpaceDimension(),
                                            vertices.data(), length(vertices));
    check(
        holor_mesh_builder_add(builder.get(), shape_of(geometry), corners.data(), length(corners)));
    check(holor_mesh_builder_nodes(builder.get(), degree, nodes.data(), length(nodes)));
    return make_or_none<holor_mesh>(holor_mesh_builder_build, builder.get());
  }

  /// Repeats the refinements on the base, level by level. The copy has no mesh if they give other
  /// elements than MFEM has, as after its nodes have moved.
  MeshCopy refine(std::shared_ptr<holor_mesh> refined) const {
    const holor_split by_axes[] = {HOLOR_SPLIT_NONE, HOLOR_SPLIT_X,  HOLOR_SPLIT_Y,
                                   HOLOR_SPLIT_XY,   HOLOR_SPLIT_Z,  HOLOR_SPLIT_XZ,
                                   HOLOR_SPLIT_YZ,   HOLOR_SPLIT_ALL};
    std::vector<int> level = numbers_below(roots);
    while (refined && length(level) < mesh.GetNE()) {
      std::vector<int> splits, next;
      for (int cell : level) {
        const int axes = cells[cell].axes;
        splits.push_back(by_axes[axes]);
        for (int child = 0; child < children(axes); child++) {
          next.push_back(axes == 0 ? cell : cells[cell].first_child + child);
        }
      }
      refined =
          make_or_none<holor_mesh>(holor_mesh_refine, refined.get(), splits.data(), length(splits));
      level = std::move(next);
    }
    std::vector<int> elements;
    for (int cell : level) {
      elements.push_back(cells[cell].element);
    }
    const bool alike = refined && coincide(element_nodes(refined.get(), degree),
                                           element_nodes(mesh, degree, elements));
    return {alike ? refined : nullptr, elements, true};
  }

private:
  struct Cell {
    /// One bit for each axis that is halved.
    int axes = 0;
    /// The children follow one another, x fastest.
    int first_child = -1;
    /// MFEM's number of a leaf.
    int element = -1;
  };

  mfem::Mesh &mesh;
  mfem::Geometry::Type geometry;
  int degree, roots;
  /// The roots come first.
  std::vector<Cell> cells;
  /// The roots' vertices, numbered as they first appear, and their Gauss-Lobatto nodes.
  std::vector<int> corners;
  std::vector<double> nodes;

  static int children(int axes) { return 1 << ((axes & 1) + (axes >> 1 & 1) + (axes >> 2)); }

  /// Fills in a cell and its descendants from an element of MFEM's trees.
  void grow(int cell, int given) {
    const auto *tree = mesh.ncmesh ? &mesh.ncmesh->GetElement(given) : nullptr;
    if (!tree || tree->ref_type == 0) {
      cells[cell].element = tree ? tree->index : given;
      return;
    }
    const int axes = tree->ref_type & ((1 << mesh.Dimension()) - 1);
    const int first = static_cast<int>(cells.size());
    cells[cell].axes = axes;
    cells[cell].first_child = first;
    cells.resize(first + children(axes));
    // MFEM lists children as it does corners, around a square, except across y and z.
    const int around[] = {0, 1, 3, 2, 4, 5, 7, 6};
    for (int child = 0; child < children(axes); child++) {
      grow(first + child, tree->child[axes == mfem::Refinement::YZ ? child : around[child]]);
    }
  }

  /// MFEM's element that holds a point of a root. The point is moved into its reference element.
  int descend(int cell, mfem::IntegrationPoint &point) const {
    double *coordinates[] = {&point.x, &point.y, &point.z};
    while (cells[cell].axes != 0) {
      int child = 0;
      for (int axis = 2; axis >= 0; axis--) {
        if (cells[cell].axes >> axis & 1) {
          const int half = *coordinates[axis] > 0.5;
          *coordinates[axis] = 2 * *coordinates[axis] - half;
          child = 2 * child + half;
        }
      }
      cell = cells[cell].first_child + child;
    }
    return cells[cell].element;
  }

  /// MFEM keeps no nodes of a refined element, so they are taken from its leaves.
  void describe_roots() {
    const mfem::IntegrationRule &vertices = *mfem::Geometries.GetVertices(geometry);
    const mfem::IntegrationRule lobatto = lobatto_nodes(geometry, degree);
    std::vector<int> numbers(mesh.GetNV(), -1);
    int count = 0;
    mfem::IsoparametricTransformation map;
    mfem::Vector place(mesh.SpaceDimension());
    for (int root = 0; root < roots; root++) {
      for (int k = 0; k < vertices.Size(); k++) {
        mfem::IntegrationPoint corner = vertices[k];
        int &number = numbers[mesh.GetElement(descend(root, corner))->GetVertices()[k]];
        number = number < 0 ? count++ : number;
        corners.push_back(number);
      }
      int mapped = -1;
      for (mfem::IntegrationPoint node : lobatto) {
        const int leaf = descend(root, node);
        if (leaf != mapped) {
          mesh.GetElementTransformation(mapped = leaf, &map);
        }
        map.Transform(node, place);
        nodes.insert(nodes.end(), place.begin(), place.end());
      }
    }
  }
};

/// The copies of a remap's two meshes. Where both are refinements of one mesh, so are the copies,
/// and Holor then integrates in the reference elements of that one, which is exact.
struct MeshPair {
  MeshCopy source{}, target{};

  MeshPair(MeshCopy from, MeshCopy to) : source(std::move(from)), target(std::move(to)) {}

  MeshPair(mfem::Mesh &from, mfem::Mesh &to) {
    if (from.Nonconforming() || to.Nonconforming()) {
      refine(from, to);
    }
    if (!source.mesh) {
      source = listed(from);
    }
    if (!target.mesh || &from == &to) {
      target = &from == &to ? source : listed(to);
    }
  }

private:
  void refine(mfem::Mesh &from, mfem::Mesh &to) {
    const std::unique_ptr<Forest> first(Forest::fits(from) ? new Forest(from) : nullptr);
    const std::shared_ptr<holor_mesh> base = first ? first->base() : nullptr;
    if (first) {
      source = first->refine(base);
    }
    if (Forest::fits(to) && &from != &to) {
      const Forest second(to);
      target = second.refine(first && second.has_roots_of(*first) ? base : second.base());
    }
  }

  static MeshCopy listed(mfem::Mesh &mesh) {
    return {make<holor_mesh>(holor_mesh_builder_build, builder_of(mesh).get()),
            numbers_below(mesh.GetNE()), false};
  }
};

} // namespace detail
} // namespace holor

#endif
