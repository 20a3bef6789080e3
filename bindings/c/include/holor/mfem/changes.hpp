// MFEM programs move and refine a mesh in place. These find the remaps that would then be wrong.
#ifndef HOLOR_MFEM_CHANGES_HPP
#define HOLOR_MFEM_CHANGES_HPP

#include <cstring>

#include "spaces.hpp"

namespace holor {
namespace detail {

/// Whether a space has been updated since its mesh was last refined, which MFEM tells only to a
/// subclass.
inline bool follows_mesh(const mfem::FiniteElementSpace &space) {
  struct Subclass : mfem::FiniteElementSpace {
    static long sequence_seen(const mfem::FiniteElementSpace &of) {
      return of.*&Subclass::mesh_sequence;
    }
  };
  return Subclass::sequence_seen(space) == space.GetMesh()->GetSequence();
}

/// Whether two spaces are the same one, however their mesh may have changed.
inline bool are_one(const mfem::FiniteElementSpace &a, const mfem::FiniteElementSpace &b) {
  const mfem::GridFunction *nodes = a.GetMesh()->GetNodes();
  return (a.GetMesh() == b.GetMesh() || (nodes && nodes == b.GetMesh()->GetNodes())) &&
         std::strcmp(a.FEColl()->Name(), b.FEColl()->Name()) == 0 &&
         a.GetOrdering() == b.GetOrdering();
}

/// Where a mesh's elements were. MFEM's own counter misses a change through GetNodes.
class Placement {
public:
  explicit Placement(const mfem::Mesh &mesh) : hash(hash_of(mesh)), points(points_of(mesh)) {}

  /// Whether a mesh is there now. Its coordinates need not be the same numbers, since MFEM may
  /// change their basis unasked, as in partial assembly.
  bool holds(const mfem::Mesh &mesh) const {
    return hash_of(mesh) == hash || coincide(points_of(mesh), points);
  }

private:
  uint64_t hash;
  std::vector<double> points;

  static uint64_t hash_of(const mfem::Mesh &mesh) {
    uint64_t mixed = mesh.GetNE();
    const auto add = [&mixed](const double *coordinates, int count) {
      for (int i = 0; i < count; i++) {
        uint64_t bits;
        std::memcpy(&bits, coordinates + i, sizeof bits);
        mixed = (mixed ^ mixed >> 32 ^ bits) * 0x9e3779b97f4a7c15;
      }
    };
    if (mesh.GetNodes()) {
      add(mesh.GetNodes()->HostRead(), mesh.GetNodes()->Size());
    } else {
      for (int v = 0; v < mesh.GetNV(); v++) {
        add(mesh.GetVertex(v), mesh.SpaceDimension());
      }
    }
    return mixed;
  }

  /// A point of each element that moves with any of its nodes.
  static std::vector<double> points_of(const mfem::Mesh &mesh) {
    mfem::IntegrationPoint inside;
    inside.Set(0.17, 0.23, 0.31, 0);
    mfem::IsoparametricTransformation map;
    mfem::Vector place;
    std::vector<double> places;
    for (int e = 0; e < mesh.GetNE(); e++) {
      mesh.GetElementTransformation(e, &map);
      map.Transform(inside, place);
      places.insert(places.end(), place.begin(), place.end());
    }
    return places;
  }
};

} // namespace detail
} // namespace holor

#endif
