// What the ranks of a ParFiniteElementSpace must do together.
#ifndef HOLOR_MFEM_RANKS_HPP
#define HOLOR_MFEM_RANKS_HPP

#include "spaces.hpp"

namespace holor {
namespace detail {

/// The ranks of a transfer. They agree on what it is, and Holor couples them if a space is
/// continuous.
class Ranks {
public:
  Ranks(const mfem::FiniteElementSpace &high, const mfem::FiniteElementSpace &low) {
    continuous = is_continuous(high) || is_continuous(low);
#ifdef MFEM_USE_MPI
    const auto *parallel = dynamic_cast<const mfem::ParFiniteElementSpace *>(&high);
    mesh = parallel && parallel->GetNRanks() > 1 ? parallel->GetParMesh() : nullptr;
#endif
  }

#ifdef MFEM_USE_MPI
  bool several() const { return mesh != nullptr; }
  bool alone() const { return !mesh || !continuous; }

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

  void distribute(holor_mesh_builder *builder) const {
    if (!alone()) {
      mfem::Array<HYPRE_BigInt> numbers;
      mesh->GetGlobalVertexIndices(numbers);
      const std::vector<int64_t> globals(numbers.begin(), numbers.end());
      check(holor_mesh_builder_distributed(builder, MPI_Comm_c2f(mesh->GetComm()), globals.data(),
                                           numbers.Size()));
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
  void distribute(holor_mesh_builder *) const {}

private:
#endif
  bool continuous;
};

} // namespace detail
} // namespace holor

#endif
