// Holor's transfer between a mesh and its subcells, under the name of MFEM's.
#ifndef HOLOR_MFEM_PROJECTION_HPP
#define HOLOR_MFEM_PROJECTION_HPP

#include <limits>

#include "transfer.hpp"

namespace holor {

/// R and P between a space on a coarse mesh and one on its subcells, from Mesh::MakeRefined.
///
/// It reads the meshes as they are when it is constructed, and throws holor::Error at what it
/// cannot take.
class L2ProjectionGridTransfer : public detail::Transfer {
public:
  /// The last two arguments are MFEM's, and have no effect.
  L2ProjectionGridTransfer(mfem::FiniteElementSpace &coarse, mfem::FiniteElementSpace &fine,
                           bool /* force_l2_space */ = false,
                           mfem::MemoryType = mfem::MemoryType::HOST)
      : L2ProjectionGridTransfer(coarse, fine, nullptr, nullptr) {}

  /// Weights the mixed mass matrix by a coefficient on the coarse mesh, and the fine mass matrix by
  /// a positive one on the fine mesh. Both are evaluated now, and not kept.
  L2ProjectionGridTransfer(mfem::FiniteElementSpace &coarse, mfem::FiniteElementSpace &fine,
                           CoefficientWithOrder coarse_weight, CoefficientWithOrder fine_weight,
                           bool /* force_l2_space */ = false,
                           mfem::MemoryType = mfem::MemoryType::HOST)
      : L2ProjectionGridTransfer(coarse, fine, coarse_weight, fine_weight, [](holor_options *) {}) {
  }

  /// The function may set Holor's own options, such as threads or bounds.
  template <class Function, class = detail::SetsOptions<Function>>
  L2ProjectionGridTransfer(mfem::FiniteElementSpace &coarse, mfem::FiniteElementSpace &fine,
                           Function set_options)
      : L2ProjectionGridTransfer(coarse, fine, nullptr, nullptr, set_options) {}

  /// With both weights and options.
  template <class Function, class = detail::SetsOptions<Function>>
  L2ProjectionGridTransfer(mfem::FiniteElementSpace &coarse, mfem::FiniteElementSpace &fine,
                           CoefficientWithOrder coarse_weight, CoefficientWithOrder fine_weight,
                           Function set_options)
      : detail::Transfer(coarse, fine, true) {
    for (const mfem::FiniteElementSpace *space : {&coarse, &fine}) {
      if (detail::has_hanging_nodes(*space) ||
          (!ranks.alone() && space->GetMesh()->Nonconforming())) {
        throw Error("continuous spaces on a nonconforming mesh are not supported. Use L2 spaces.");
      }
    }
    build(coarse_weight, fine_weight, set_options);
  }

  /// Whether there are enough subcells for P.
  bool SupportsBackwardsOperator() const override { return !lacks_subcells; }

private:
  /// What the spaces are, as every rank must know it. One without elements starts from -1.
  struct Kind {
    int high_degree = -1, high_basis = -1, low_degree = -1, low_basis = -1;
    int per_edge = -1, cuts = -1;
    int not_curved_alike = 0, not_straight = 0, cannot_lump = 0;
  };

  int lacks_subcells = 0;

  /// MFEM lumps a continuous low space. Holor can where each of its nodes has a positive mass.
  bool can_lump(holor_basis basis, int degree) const {
    const auto elements = detail::elements_of(ran_fes);
    return degree == 1 ||
           (basis == HOLOR_BASIS_GAUSS_LOBATTO &&
            std::all_of(elements.begin(), elements.end(), [](const mfem::FiniteElement *element) {
              return mfem::Geometry::IsTensorProduct(element->GetGeomType());
            }));
  }

  Kind describe(std::vector<int> &high_dofs, std::vector<int> &low_dofs) const {
    if (detail::has_pyramids(*dom_fes.GetMesh())) {
      throw Error("the mesh has pyramids, which have no subcells. Use holor::Remap.");
    }
    const holor_basis high_basis = detail::basis_of(dom_fes);
    const holor_basis low_basis = detail::basis_of(ran_fes);
    const detail::Subcells subcells(*dom_fes.GetMesh(), *ran_fes.GetMesh());
    high_dofs = detail::numbering(dom_fes, high_basis, detail::numbers_below(dom_fes.GetNE()));
    low_dofs = detail::numbering(ran_fes, low_basis, subcells);
    Kind kind;
    kind.high_degree = dom_fes.GetFE(0)->GetOrder();
    kind.high_basis = high_basis;
    kind.low_degree = ran_fes.GetFE(0)->GetOrder();
    kind.low_basis = low_basis;
    kind.per_edge = subcells.per_edge;
    kind.cuts = subcells.cuts;
    kind.not_curved_alike = !subcells.follow_parents;
    kind.not_straight = !subcells.are_straight;
    kind.cannot_lump = !can_lump(low_basis, kind.low_degree);
    return kind;
  }

  void build(CoefficientWithOrder coarse_weight, CoefficientWithOrder fine_weight,
             const std::function<void(holor_options *)> &set_options) {
    using namespace detail;
    Kind kind;
    std::vector<int> high_dofs, low_dofs;
    Handle<holor_mesh_builder> builder;
    ranks.together([&] {
      if (dom_fes.GetNE() > 0) {
        kind = describe(high_dofs, low_dofs);
      }
      builder = builder_of(*dom_fes.GetMesh());
    });
    ranks.agree({&kind.high_degree, &kind.high_basis, &kind.low_degree, &kind.low_basis,
                 &kind.per_edge, &kind.cuts, &kind.not_curved_alike, &kind.not_straight,
                 &kind.cannot_lump});
    if (kind.not_curved_alike && kind.not_straight) {
      throw Error("the fine elements neither follow the coarse ones nor are straight between "
                  "corners on them. Make the fine mesh after moving the coarse one.");
    }

    const int any = std::numeric_limits<int>::max();
    const Weights weights({dom_fes, coarse_weight, any}, {ran_fes, fine_weight, any}, ranks);
    ranks.together([&] {
      if (dom_fes.GetNE() > 0 || !ranks.alone()) {
        transfer = between(builder.get(), kind, high_dofs, low_dofs, weights, set_options);
        lacks_subcells = holor_transfer_can_prolong(transfer.get()) != 1;
      }
    });
    ranks.agree({&lacks_subcells});
  }

  detail::Handle<holor_transfer>
  between(holor_mesh_builder *builder, const Kind &kind, const std::vector<int> &high_dofs,
          const std::vector<int> &low_dofs, const detail::Weights &weights,
          const std::function<void(holor_options *)> &set_options) const {
    using namespace detail;
    ranks.distribute(builder, *dom_fes.GetMesh());
    auto coarse = make<holor_mesh>(holor_mesh_builder_build, builder);
    auto fine = make<holor_mesh>(holor_mesh_subdivide, coarse.get(), kind.per_edge,
                                 static_cast<holor_node_set>(kind.cuts));
    if (kind.not_curved_alike) {
      fine = make<holor_mesh>(holor_mesh_straightened, fine.get());
    }
    auto high_space = space_on(coarse.get(), dom_fes, kind.high_degree,
                               static_cast<holor_basis>(kind.high_basis), high_dofs);
    auto low_space = space_on(fine.get(), ran_fes, kind.low_degree,
                              static_cast<holor_basis>(kind.low_basis), low_dofs);

    auto options = make<holor_options>(holor_options_create);
    check(holor_options_keep(options.get(), HOLOR_CONSTANTS));
    check(holor_options_lumped(options.get(), is_continuous(ran_fes) && !kind.cannot_lump));
    check(holor_options_preconditioner(options.get(), HOLOR_AUTO));
    const auto on_coarse = [&](const Interpolant &weight) {
      return space_on(coarse.get(), weight.space, weight.collection.GetOrder(), HOLOR_BASIS_GAUSS,
                      numbering(weight.space, HOLOR_BASIS_GAUSS, numbers_below(dom_fes.GetNE())));
    };
    const auto on_fine = [&](const Interpolant &weight) {
      return space_on(fine.get(), weight.space, weight.collection.GetOrder(), HOLOR_BASIS_GAUSS,
                      dom_fes.GetNE() == 0
                          ? std::vector<int>()
                          : numbering(weight.space, HOLOR_BASIS_GAUSS,
                                      Subcells(*dom_fes.GetMesh(), *ran_fes.GetMesh())));
    };
    weights.set(options.get(), on_coarse, on_fine);
    set_options(options.get());
    return make<holor_transfer>(holor_transfer_between, high_space.get(), low_space.get(),
                                options.get());
  }
};

} // namespace holor

#endif
