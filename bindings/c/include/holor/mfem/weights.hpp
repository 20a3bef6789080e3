// MFEM's coefficients as Holor's densities, which are polynomials in each element.
#ifndef HOLOR_MFEM_WEIGHTS_HPP
#define HOLOR_MFEM_WEIGHTS_HPP

#include <cstddef>
#include <functional>

#include "vectors.hpp"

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

/// The search for the degree of a weight goes no further.
enum { highest_tried = 8 };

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

/// The highest degree of a weight on a mesh, whose product with a field must still be of a degree
/// that the mesh can carry.
inline int highest_weight(const holor_mesh *mesh, int field_degree, CoefficientWithOrder weight) {
  int degree = weight ? std::max<int>(weight.order, highest_tried) : 0;
  while (degree > 0 &&
         !make_or_none<holor_space>(holor_space_discontinuous, mesh, field_degree + degree)) {
    degree--;
  }
  return degree;
}

/// The two weights of a transfer. Every rank must construct them.
class Weights {
public:
  /// One of them, on the mesh of a space. Its interpolant has at most the highest degree.
  struct Given {
    const mfem::FiniteElementSpace &space;
    CoefficientWithOrder weight;
    int highest_degree;
  };

  /// Makes Holor's space for an interpolant, on the copy of its mesh.
  using SpaceOf = std::function<Handle<holor_space>(const Interpolant &)>;

  Weights(const Given &on_high, const Given &on_low, const Ranks &ranks) {
    if (on_high.weight || on_low.weight) {
      int high_degree = degree_for(on_high), low_degree = degree_for(on_low);
      ranks.agree({&high_degree, &low_degree});
      high.reset(new Interpolant(*on_high.space.GetMesh(), on_high.weight, high_degree));
      low.reset(new Interpolant(*on_low.space.GetMesh(), on_low.weight, low_degree));
    }
  }

  /// Sets them, if there are any.
  void set(holor_options *options, const SpaceOf &high_space, const SpaceOf &low_space) const {
    if (high) {
      check(holor_options_weights(options, high_space(*high).get(), high->values.HostRead(),
                                  high->values.Size(), low_space(*low).get(),
                                  low->values.HostRead(), low->values.Size()));
    }
  }

private:
  std::unique_ptr<Interpolant> high, low;

  /// MFEM's order only chooses a rule, so callers often give too low a one. This tries a few higher
  /// degrees, and takes one only where it is far more accurate, which across a jump it is not.
  static int degree_for(const Given &given) {
    const mfem::FiniteElementSpace &space = given.space;
    const CoefficientWithOrder weight = given.weight;
    if (!weight || space.GetNE() == 0) {
      return 0;
    }
    enum { more = 4 };
    const auto error = [&](int degree) {
      return Interpolant(*space.GetMesh(), weight, degree).error(*weight.coeff);
    };
    int best = std::min(std::max(0, weight.order), given.highest_degree);
    const int last = std::min<int>(
        {std::max(best, space.GetMaxElementOrder()) + more, highest_tried, given.highest_degree});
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
