// MFEM's vectors as Holor's fields.
#ifndef HOLOR_MFEM_VECTORS_HPP
#define HOLOR_MFEM_VECTORS_HPP

#include "ranks.hpp"

namespace holor {
namespace detail {

/// The vectors of one space, as it was when this was made.
///
/// In MFEM a shared value is its owner's, and a shared load is the sum of the ranks' parts. In
/// Holor every rank has the whole of either. In MFEM a hanging node has a value and a load, and in
/// Holor neither.
class Vectors {
public:
  Vectors(const mfem::FiniteElementSpace &of, const Ranks &ranks)
      : space(of), sequence(of.GetSequence()), values(of.GetNDofs()), components(of.GetVDim()),
        ordering(of.GetOrdering()), shared(!ranks.alone() && is_continuous(of)),
        hanging(has_hanging_nodes(of)) {}

  /// Refuses a vector that cannot be an input or an output.
  void require_fit(const mfem::Vector &vector) const {
    if (hanging && space.GetSequence() != sequence) {
      throw Error("a space with hanging nodes has been updated since its transfer was made. Make "
                  "the transfer from a copy of the mesh and the space.");
    }
    if (vector.Size() != values * components) {
      throw Error("a vector has " + std::to_string(vector.Size()) + " values, but its space has " +
                  std::to_string(values * components) + ".");
    }
  }

  holor_view input(const mfem::Vector &x, bool is_load) const {
    if (!shared && !(hanging && is_load)) {
      return view(x.HostRead());
    }
    owned.SetSize(space.GetTrueVSize());
    whole.SetSize(x.Size());
    if (is_load) {
      space.GetProlongationMatrix()->MultTranspose(x, owned);
    } else {
      space.GetRestrictionOperator()->Mult(x, owned);
    }
    space.GetProlongationMatrix()->Mult(owned, whole);
    return view(whole.HostRead());
  }

  holor_view output(mfem::Vector &y) const { return view(y.HostReadWrite()); }

  /// Gives the hanging nodes their values.
  void finish_field(mfem::Vector &y) const {
    if (hanging) {
      space.GetProlongationMatrix()->Mult(true_values(y), y);
    }
  }

  /// Leaves each shared load with its owner alone, and none at a hanging node.
  void finish_load(mfem::Vector &y) const {
    if (shared || hanging) {
      space.GetRestrictionOperator()->MultTranspose(true_values(y), y);
    }
  }

private:
  const mfem::FiniteElementSpace &space;
  long sequence;
  int values, components;
  mfem::Ordering::Type ordering;
  bool shared, hanging;
  mutable mfem::Vector owned, whole;

  const mfem::Vector &true_values(const mfem::Vector &y) const {
    owned.SetSize(space.GetTrueVSize());
    space.GetRestrictionOperator()->Mult(y, owned);
    return owned;
  }

  holor_view view(const double *data) const {
    return (ordering == mfem::Ordering::byNODES ? holor_blocks : holor_interleaved)(data, values,
                                                                                    components);
  }
};

} // namespace detail
} // namespace holor

#endif
