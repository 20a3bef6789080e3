// What the ranks of a ParFiniteElementSpace must do together.
#ifndef HOLOR_MFEM_RANKS_HPP
#define HOLOR_MFEM_RANKS_HPP

#include "spaces.hpp"

namespace holor {
namespace detail {

#ifdef MFEM_USE_MPI
/// The finalizer of SplitMix64.
inline uint64_t scrambled(uint64_t bits) {
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return bits ^ bits >> 31;
}

/// For each vertex, a number that is the same on every rank that has it. It is collective.
///
/// MFEM has none for a vertex that hangs. That gets a hash of the vertices that it hangs on, and of
/// their weights, which are exact fractions.
inline std::vector<int64_t> global_vertices(mfem::ParMesh &mesh) {
  if (mesh.Conforming()) {
    mfem::Array<HYPRE_BigInt> numbers;
    mesh.GetGlobalVertexIndices(numbers);
    return {numbers.begin(), numbers.end()};
  }
  mfem::H1_FECollection linear(1, mesh.Dimension());
  mfem::ParFiniteElementSpace space(&mesh, &linear);
  mfem::SparseMatrix own, others;
  HYPRE_BigInt *columns = nullptr;
  space.Dof_TrueDof_Matrix()->HostRead();
  space.Dof_TrueDof_Matrix()->GetDiag(own);
  space.Dof_TrueDof_Matrix()->GetOffd(others, columns);
  std::vector<int64_t> numbers(mesh.GetNV());
  for (int v = 0; v < mesh.GetNV(); v++) {
    uint64_t hash = 0;
    int parents = 0;
    for (const mfem::SparseMatrix *part : {&own, &others}) {
      for (int k = 0; k < part->RowSize(v); k++, parents++) {
        const int column = part->GetRowColumns(v)[k];
        numbers[v] = part == &own ? space.GetMyTDofOffset() + column : columns[column];
        const uint64_t weight = std::llround(std::ldexp(part->GetRowEntries(v)[k], 40));
        hash += scrambled(scrambled(numbers[v] + 1) + weight);
      }
    }
    if (parents > 1) {
      numbers[v] = static_cast<int64_t>(hash >> 2 | uint64_t{1} << 62);
    }
  }
  return numbers;
}
#endif

/// The ranks of a transfer. They agree on what it is, and Holor couples them if a space is
/// continuous or the meshes are not nested.
class Ranks {
public:
  Ranks(const mfem::FiniteElementSpace &high, const mfem::FiniteElementSpace &low, bool nested) {
    coupled = !nested || is_continuous(high) || is_continuous(low);
#ifdef MFEM_USE_MPI
    const auto *parallel = dynamic_cast<const mfem::ParFiniteElementSpace *>(&high);
    mesh = parallel && parallel->GetNRanks() > 1 ? parallel->GetParMesh() : nullptr;
#endif
  }

#ifdef MFEM_USE_MPI
  bool several() const { return mesh != nullptr; }
  bool alone() const { return !mesh || !coupled; }

  /// Gives each number the greatest value that it has on any rank.
  void agree(std::initializer_list<int *> numbers) const {
    for (int *number : numbers) {
      if (mesh) {
        MPI_Allreduce(MPI_IN_PLACE, number, 1, MPI_INT, MPI_MAX, mesh->GetComm());
      }
    }
  }

  /// Runs local work. If it is refused on any rank, this throws on all.
  template <class Work> void together(Work work) const {
    std::string cause;
    try {
      work();
    } catch (const Error &refusal) {
      if (!mesh) {
        throw;
      }
      cause = refusal.what();
    }
    int teller = mesh && !cause.empty() ? mesh->GetMyRank() : -1;
    agree({&teller});
    if (teller >= 0) {
      cause.resize(message_bytes);
      MPI_Bcast(&cause[0], message_bytes, MPI_CHAR, teller, mesh->GetComm());
      throw Error("on rank " + std::to_string(teller) + ", " +
                  (cause.c_str() + cause.find(' ') + 1));
    }
  }

  /// Whether a mesh is on these ranks, in their order.
  bool share(const mfem::Mesh &other) const {
    const auto *parallel = dynamic_cast<const mfem::ParMesh *>(&other);
    if (!mesh || !parallel) {
      return !mesh && (!parallel || parallel->GetNRanks() == 1);
    }
    int likeness = MPI_UNEQUAL;
    MPI_Comm_compare(mesh->GetComm(), parallel->GetComm(), &likeness);
    return likeness == MPI_IDENT || likeness == MPI_CONGRUENT;
  }

  /// Makes a builder's elements this rank's part of a mesh that the ranks share.
  void distribute(holor_mesh_builder *builder, mfem::Mesh &part) const {
    if (!alone()) {
      const std::vector<int64_t> globals = global_vertices(dynamic_cast<mfem::ParMesh &>(part));
      check(holor_mesh_builder_distributed(builder, MPI_Comm_c2f(mesh->GetComm()), globals.data(),
                                           length(globals)));
    }
  }

private:
  enum { message_bytes = 2048 };
  mfem::ParMesh *mesh;
#else
  bool several() const { return false; }
  bool alone() const { return true; }
  void agree(std::initializer_list<int *>) const {}
  template <class Work> void together(Work work) const { work(); }
  bool share(const mfem::Mesh &) const { return true; }
  void distribute(holor_mesh_builder *, mfem::Mesh &) const {}

private:
#endif
  bool coupled;
};

} // namespace detail
} // namespace holor

#endif
