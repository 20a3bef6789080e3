// MFEM's coefficients as Holor's densities, which are polynomials in each element.
#ifndef HOLOR_MFEM_WEIGHTS_HPP
#define HOLOR_MFEM_WEIGHTS_HPP

#include <cstddef>

#include "ranks.hpp"

namespace holor {

/// A weight, and its polynomial degree in an element. Without a coefficient the weight is 1.
///
/// It stands for MFEM's type of this name, which MFEM 4.8 lacks, and converts from that.
struct CoefficientWithOrder {
  mfem::Coefficient *coeff = nullptr;
  int order = 0;

  CoefficientWithOrder(std::nullptr_t = nullptr) {}
  CoefficientWithOrder(mfem::Coefficient &weight, int degree = 1) : coeff(&weight), order(degree) {}
  template <class Mfems, class = decltype(coeff = std::declval<const Mfems &>().coeff),
            class = decltype(order = std::declval<const Mfems &>().order)>
  CoefficientWithOrder(const Mfems &given) : coeff(given.coeff), order(given.order) {}

  operator bool() const { return coeff != nullptr; }
};

namespace detail {

/// A coefficient at the Gauss nodes of each element.
struct Interpolant {
  mfem::L2_FECollection collection;
  mfem::FiniteElementSpace space;
  mfem::GridFunction values;

  Interpolant(mfem::Mesh &mesh, CoefficientWithOrder weight, int degree)
      : collection(degree, mesh.Dimension()), space(&mesh, &collection), values(&space) {
    values = 1.0;
    if (weight && mesh.GetNE() > 0) {
      values.ProjectCoefficient(*weight.coeff);
    }
    values.HostRead();
  }

  /// Its largest relative error, at two points of each element that no symmetry singles out.
  double error(mfem::Coefficient &exact) const {
    mfem::IntegrationRule inside(2);
    inside[0].Set3(0.17, 0.23, 0.31);
    inside[1].Set3(0.83, 0.09, 0.05);
    double most = 0;
    for (int e = 0; e < space.GetNE(); e++) {
      for (const mfem::IntegrationPoint &point : inside) {
        const double found = values.GetValue(e, point);
        mfem::ElementTransformation &map = *space.GetElementTransformation(e);
        map.SetIntPoint(&point);
        const double right = exact.Eval(map, point);
        most =
            std::max(most, std::abs(found - right) / (std::abs(found) + std::abs(right) + 1e-300));
      }
    }
    return most;
  }
};

/// The two weights of a transfer. Every rank must construct them.
class Weights {
public:
  Weights(const mfem::FiniteElementSpace &high, const mfem::FiniteElementSpace &low,
          CoefficientWithOrder on_coarse, CoefficientWithOrder on_fine, const Ranks &ranks) {
    if (on_coarse || on_fine) {
      int high_degree = degree_for(high, on_coarse), low_degree = degree_for(low, on_fine);
      ranks.agree({&high_degree, &low_degree});
      coarse.reset(new Interpolant(*high.GetMesh(), on_coarse, high_degree));
      fine.reset(new Interpolant(*low.GetMesh(), on_fine, low_degree));
    }
  }

  /// Sets them, if there are any, for a transfer between Holor's copies of the two meshes.
  void set(holor_options *options, const holor_mesh *high, const holor_mesh *low) const {
    if (!coarse) {
      return;
    }
    std::vector<int> high_dofs, low_dofs;
    if (coarse->space.GetNE() > 0) {
      high_dofs = numbering(coarse->space, HOLOR_BASIS_GAUSS);
      low_dofs = numbering(fine->space, HOLOR_BASIS_GAUSS,
                           Subcells(*coarse->space.GetMesh(), *fine->space.GetMesh()));
    }
    auto high_space =
        space_on(high, coarse->space, coarse->collection.GetOrder(), HOLOR_BASIS_GAUSS, high_dofs);
    auto low_space =
        space_on(low, fine->space, fine->collection.GetOrder(), HOLOR_BASIS_GAUSS, low_dofs);
    check(holor_options_weights(options, high_space.get(), coarse->values.HostRead(),
                                coarse->values.Size(), low_space.get(), fine->values.HostRead(),
                                fine->values.Size()));
  }

private:
  std::unique_ptr<Interpolant> coarse, fine;

  /// MFEM's order only chooses a rule, so callers often give too low a one. This tries a few higher
  /// degrees, and takes one only where it is far more accurate, which across a jump it is not.
  static int degree_for(const mfem::FiniteElementSpace &space, CoefficientWithOrder weight) {
    if (!weight || space.GetNE() == 0) {
      return 0;
    }
    enum { more = 4, highest_tried = 8 };
    const auto error = [&](int degree) {
      return Interpolant(*space.GetMesh(), weight, degree).error(*weight.coeff);
    };
    int best = std::max(0, weight.order);
    const int last =
        std::min<int>(std::max(best, space.GetMaxElementOrder()) + more, highest_tried);
    double least = error(best);
    for (int degree = best + 1; degree <= last && least > 1e-11; degree++) {
      const double found = error(degree);
      if (found < least / 10) {
        best = degree;
        least = found;
      }
    }
    return best;
  }
};

} // namespace detail
} // namespace holor

#endif
