// What Holor's two GridTransfers share: one holor_transfer, applied to MFEM's vectors.
#ifndef HOLOR_MFEM_TRANSFER_HPP
#define HOLOR_MFEM_TRANSFER_HPP

#include "weights.hpp"

namespace holor {
namespace detail {

/// Is a type only for a function that can set options.
template <class Function>
using SetsOptions = decltype(std::declval<Function>()(std::declval<holor_options *>()));

/// R and P as MFEM's operators. The true-dof operators are those of GridTransfer.
class Transfer : public mfem::GridTransfer {
public:
  Transfer(const Transfer &) = delete;
  Transfer &operator=(const Transfer &) = delete;

  /// R, from the first space to the second. Its transpose takes loads back.
  const mfem::Operator &ForwardOperator() override { return forward; }

  /// P, from the second space to the first.
  const mfem::Operator &BackwardOperator() override { return backward; }

protected:
  Ranks ranks;
  /// None on a rank that has no elements and no part in the others' work.
  Handle<holor_transfer> transfer;

  Transfer(mfem::FiniteElementSpace &first, mfem::FiniteElementSpace &second, bool nested)
      : mfem::GridTransfer(first, second), ranks(first, second, nested), high(first, ranks),
        low(second, ranks), forward(*this, true, second.GetVSize(), first.GetVSize()),
        backward(*this, false, first.GetVSize(), second.GetVSize()) {
    static_assert(sizeof(mfem::real_t) == sizeof(double), "Holor needs MFEM in double precision.");
    if (first.GetVDim() != second.GetVDim()) {
      throw Error("the two spaces differ in vdim.");
    }
  }

  /// Runs before each product, and may refuse it.
  virtual void require_current() const {}

private:
  class Direction : public mfem::Operator {
  public:
    Direction(const Transfer &of, bool is_forward, int rows, int columns)
        : mfem::Operator(rows, columns), owner(of), down(is_forward), from(down ? of.high : of.low),
          to(down ? of.low : of.high) {}

    void Mult(const mfem::Vector &x, mfem::Vector &y) const override {
      require_ready(x, y);
      if (owner.transfer) {
        check((down ? holor_restrict_view : holor_prolong_view)(
            owner.transfer.get(), from.input(x, false), to.output(y), nullptr));
        to.finish_field(y);
      }
    }

    void MultTranspose(const mfem::Vector &x, mfem::Vector &y) const override {
      require_ready(y, x);
      if (owner.transfer) {
        check((down ? holor_restrict_transpose_view : holor_prolong_transpose_view)(
            owner.transfer.get(), to.input(x, true), from.output(y)));
        from.finish_load(y);
      }
    }

  private:
    const Transfer &owner;
    bool down;
    const Vectors &from, &to;

    /// A rank that others would wait for must tell them of its refusal.
    void require_ready(const mfem::Vector &of_from, const mfem::Vector &of_to) const {
      const auto require = [&] {
        owner.require_current();
        from.require_fit(of_from);
        to.require_fit(of_to);
      };
      owner.ranks.alone() ? require() : owner.ranks.together(require);
    }
  };

  Vectors high, low;
  Direction forward, backward;
};

} // namespace detail
} // namespace holor

#endif
