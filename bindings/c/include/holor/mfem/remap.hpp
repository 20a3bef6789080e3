// Holor's transfer between any two meshes.
#ifndef HOLOR_MFEM_REMAP_HPP
#define HOLOR_MFEM_REMAP_HPP

#include "changes.hpp"
#include "order.h"
#include "transfer.hpp"

namespace holor {

/// Makes the elements' attributes the regions of a remap. Call it where that sets its options.
inline void SetRegionsFromAttributes(holor_options *options, const mfem::Mesh &source,
                                     const mfem::Mesh &target) {
  const auto attributes = [](const mfem::Mesh &mesh) {
    std::vector<int> labels(mesh.GetNE());
    for (int e = 0; e < mesh.GetNE(); e++) {
      labels[e] = mesh.GetAttribute(e);
    }
    return labels;
  };
  const std::vector<int> from = attributes(source), to = attributes(target);
  detail::check(holor_options_regions(options, from.data(), detail::length(from), to.data(),
                                      detail::length(to)));
}

/// The conservative L2 projection from a space on one mesh to a space on any other: after an ALE
/// step, after a regrid, or between unrelated meshes.
///
/// It reads the meshes as they are when it is constructed, and throws holor::Error at what it
/// cannot take. So before a mesh is moved or refined in place, copy it and its space:
///
///     mfem::Mesh old_mesh(mesh);
///     mfem::FiniteElementSpace old_space(space, &old_mesh);
///
/// Parallel spaces must be on one communicator, but may be partitioned in any two ways. All that
/// concerns their remap is collective.
class Remap : public detail::Transfer {
public:
  Remap(mfem::FiniteElementSpace &source, mfem::FiniteElementSpace &target)
      : Remap(source, target, nullptr, nullptr) {}

  /// The weights are a density on the source mesh and a positive one on the target mesh, under
  /// which a velocity keeps its momentum. Both are evaluated now, and not kept.
  Remap(mfem::FiniteElementSpace &source, mfem::FiniteElementSpace &target,
        CoefficientWithOrder source_weight, CoefficientWithOrder target_weight)
      : Remap(source, target, source_weight, target_weight, [](holor_options *) {}) {}

  /// The function may set Holor's own options, such as what to keep, bounds, threads or the gap
  /// between two surfaces. The labels of regions are in the order of MFEM's elements.
  template <class Function, class = detail::SetsOptions<Function>>
  Remap(mfem::FiniteElementSpace &source, mfem::FiniteElementSpace &target, Function set_options)
      : Remap(source, target, nullptr, nullptr, set_options) {}

  /// With both weights and options.
  template <class Function, class = detail::SetsOptions<Function>>
  Remap(mfem::FiniteElementSpace &source, mfem::FiniteElementSpace &target,
        CoefficientWithOrder source_weight, CoefficientWithOrder target_weight,
        Function set_options)
      : detail::Transfer(source, target, false), source_place(*source.GetMesh()),
        target_place(*target.GetMesh()) {
    require_remappable();
    build(source_weight, target_weight, set_options);
  }

  /// Whether P exists, which undoes R. Each source element must hold enough whole target elements.
  bool SupportsBackwardsOperator() const override {
    const int exists = holor_transfer_can_prolong(transfer.get());
    if (exists < 0) {
      throw Error(holor_last_error());
    }
    return exists == 1;
  }

  /// P, from the target to the source. It is refused if there is none.
  const mfem::Operator &BackwardOperator() override {
    if (!SupportsBackwardsOperator()) {
      throw Error("the target does not determine the source's fields, so no backward operator "
                  "undoes this remap. Go back with a second one, Remap(target, source).");
    }
    return detail::Transfer::BackwardOperator();
  }

  /// For each element of the source, the share of it that the target covers.
  mfem::Vector SourceCoverage() const {
    return by_element(holor_transfer_source_coverage, source_elements);
  }

  /// For each element of the target, the share of it that the source covers.
  mfem::Vector TargetCoverage() const {
    return by_element(holor_transfer_target_coverage, target_elements);
  }

  /// R for one component, without any bounds. It is refused where it is dense, as onto H1.
  mfem::SparseMatrix RestrictionMatrix() const { return assembled(holor_restriction_matrix); }

  /// M_LH for one component, from the source's fields to the target's loads.
  mfem::SparseMatrix MixedMassMatrix() const { return assembled(holor_mixed_mass_matrix); }

  /// M_L for one component: the target's mass matrix.
  mfem::SparseMatrix LowMassMatrix() const { return assembled(holor_low_mass_matrix); }

private:
  detail::Placement source_place, target_place;
  /// MFEM's element for each of Holor's.
  std::vector<int> source_elements, target_elements;

  mfem::Vector by_element(holor_status (*get)(holor_transfer *, double *, int64_t),
                          const std::vector<int> &elements) const {
    std::vector<double> values(elements.size());
    detail::check(get(transfer.get(), values.data(), detail::length(values)));
    mfem::Vector ordered(static_cast<int>(elements.size()));
    for (int e = 0; e < ordered.Size(); e++) {
      ordered(elements[e]) = values[e];
    }
    return ordered;
  }

  mfem::SparseMatrix assembled(holor_status (*assemble)(holor_transfer *, holor_matrix **)) const {
    using namespace detail;
    const auto matrix = make<holor_matrix>(assemble, transfer.get());
    const int rows = static_cast<int>(holor_matrix_rows(matrix.get()));
    std::vector<int> starts(rows + 1), columns(holor_matrix_entries(matrix.get()));
    std::vector<double> values(columns.size());
    check(holor_matrix_get(matrix.get(), starts.data(), length(starts), columns.data(),
                           values.data(), length(values)));
    const mfem::SparseMatrix borrowed(starts.data(), columns.data(), values.data(), rows,
                                      static_cast<int>(holor_matrix_columns(matrix.get())), false,
                                      false, false);
    // A copy owns its arrays.
    return mfem::SparseMatrix(borrowed);
  }

  /// The degree and the basis of a space, which a rank without elements learns from the others.
  std::pair<int, holor_basis> kind_of(const mfem::FiniteElementSpace &space) const {
    int degree = -1, basis = -1;
    ranks.together([&] {
      if (space.GetNE() > 0) {
        basis = detail::basis_of(space);
        degree = space.GetFE(0)->GetOrder();
      }
    });
    ranks.agree({&degree, &basis});
    return {degree, static_cast<holor_basis>(basis)};
  }

  detail::Handle<holor_space> space_on(const detail::MeshCopy &copy,
                                       const mfem::FiniteElementSpace &space) const {
    const std::pair<int, holor_basis> kind = kind_of(space);
    return detail::space_on(copy, space, kind.first, kind.second);
  }

  /// On several ranks the elements are listed, since MFEM's trees of refinements span the ranks.
  detail::MeshPair copies(mfem::Mesh &from, mfem::Mesh &to) const {
    using namespace detail;
    if (!ranks.several()) {
      return {from, to};
    }
    const auto part = [this](mfem::Mesh &mesh) -> MeshCopy {
      Handle<holor_mesh_builder> builder;
      ranks.together([&] { builder = builder_of(mesh); });
      ranks.distribute(builder.get(), mesh);
      return {make<holor_mesh>(holor_mesh_builder_build, builder.get()),
              numbers_below(mesh.GetNE()), false};
    };
    const MeshCopy source = part(from);
    return {source, &from == &to ? source : part(to)};
  }

  void require_remappable() const {
    if (!ranks.share(*ran_fes.GetMesh())) {
      throw Error("the two meshes are not on one communicator. Make both ParMeshes on the same, "
                  "with a partitioning that leaves some ranks empty if need be.");
    }
    for (const mfem::FiniteElementSpace *space : {&dom_fes, &ran_fes}) {
      const std::string role = space == &dom_fes ? "source" : "target";
      int elements = space->GetMesh()->GetNE();
      ranks.agree({&elements});
      if (elements == 0) {
        throw Error("the " + role + " mesh has no elements.");
      }
      if (!detail::follows_mesh(*space)) {
        throw Error("the mesh of the " + role + " space has been refined or coarsened under it. " +
                    (space == &dom_fes ? copy_first() : "Call the space's Update first."));
      }
      if (ranks.several() && detail::is_continuous(*space) && space->GetMesh()->Nonconforming()) {
        throw Error(
            "on several ranks, a continuous space needs a conforming mesh. Use an L2 space.");
      }
      kind_of(*space);
    }
    if (detail::are_one(dom_fes, ran_fes)) {
      throw Error("the source and the target are one space on one mesh, so nothing would move. " +
                  copy_first());
    }
  }

  static std::string copy_first() {
    return "Before the mesh changes, copy it and the space: Mesh old_mesh(mesh); "
           "FiniteElementSpace old_space(space, &old_mesh);";
  }

  /// A mesh may take the place of the other one, as at the end of an ALE step, but no third.
  void require_current() const override {
    require_placed("source", *dom_fes.GetMesh(), source_place, target_place);
    require_placed("target", *ran_fes.GetMesh(), target_place, source_place);
  }

  static void require_placed(const char *role, const mfem::Mesh &mesh, const detail::Placement &own,
                             const detail::Placement &other) {
    if (!own.holds(mesh) && !other.holds(mesh)) {
      throw Error(std::string("the ") + role +
                  " mesh has changed since this remap was made. Apply it before the change, or "
                  "make a new one.");
    }
  }

  void build(CoefficientWithOrder source_weight, CoefficientWithOrder target_weight,
             const std::function<void(holor_options *)> &set_options) {
    using namespace detail;
    const MeshPair meshes = copies(*dom_fes.GetMesh(), *ran_fes.GetMesh());
    auto source = space_on(meshes.source, dom_fes);
    auto target = space_on(meshes.target, ran_fes);
    const Weights weights(
        {dom_fes, source_weight,
         highest_weight(meshes.source.mesh.get(), dom_fes.GetMaxElementOrder(), source_weight)},
        {ran_fes, target_weight, highest_weight(meshes.target.mesh.get(), 0, target_weight)},
        ranks);

    auto options = make<holor_options>(holor_options_create);
    check(holor_options_preconditioner(options.get(), HOLOR_AUTO));
    weights.set(
        options.get(),
        [&](const Interpolant &weight) { return space_on(meshes.source, weight.space); },
        [&](const Interpolant &weight) { return space_on(meshes.target, weight.space); });
    ranks.together([&] { set_options(options.get()); });
    source_elements = meshes.source.elements;
    target_elements = meshes.target.elements;
    check(holor_options_order_regions(options.get(), source_elements.data(),
                                      length(source_elements), target_elements.data(),
                                      length(target_elements)));
    transfer =
        make<holor_transfer>(holor_transfer_across, source.get(), target.get(), options.get());
  }
};

} // namespace holor

#endif
