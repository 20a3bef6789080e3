// Holor's transfer between any two meshes.
#ifndef HOLOR_MFEM_REMAP_HPP
#define HOLOR_MFEM_REMAP_HPP

#include "changes.hpp"
#include "transfer.hpp"

namespace holor {

/// The conservative L2 projection from a space on one mesh to a space on any other: after an ALE
/// step, after a regrid, or between unrelated meshes.
///
/// It reads the meshes as they are when it is constructed, and throws holor::Error at what it
/// cannot take. So before a mesh is moved or refined in place, copy it and its space:
///
///     mfem::Mesh old_mesh(mesh);
///     mfem::FiniteElementSpace old_space(space, &old_mesh);
class Remap : public detail::Transfer {
public:
  Remap(mfem::FiniteElementSpace &source, mfem::FiniteElementSpace &target)
      : Remap(source, target, nullptr, nullptr) {}

  /// The weights are a density on the source mesh and a positive one on the target mesh, under
  /// which a velocity keeps its momentum. Both are evaluated now, and not kept.
  Remap(mfem::FiniteElementSpace &source, mfem::FiniteElementSpace &target,
        CoefficientWithOrder source_weight, CoefficientWithOrder target_weight)
      : Remap(source, target, source_weight, target_weight, [](holor_options *) {}) {}

  /// The function may set Holor's own options, such as what to keep, bounds or threads.
  template <class Function, class = detail::SetsOptions<Function>>
  Remap(mfem::FiniteElementSpace &source, mfem::FiniteElementSpace &target, Function set_options)
      : Remap(source, target, nullptr, nullptr, set_options) {}

  /// With both weights and options.
  template <class Function, class = detail::SetsOptions<Function>>
  Remap(mfem::FiniteElementSpace &source, mfem::FiniteElementSpace &target,
        CoefficientWithOrder source_weight, CoefficientWithOrder target_weight,
        Function set_options)
      : detail::Transfer(source, target), source_place(*source.GetMesh()),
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

private:
  detail::Placement source_place, target_place;

  void require_remappable() const {
    if (ranks.several()) {
      throw Error("a remap between spaces on more than one rank is not supported. Gather the "
                  "meshes and the field with GetSerialMesh and GetSerialGridFunction.");
    }
    for (const mfem::FiniteElementSpace *space : {&dom_fes, &ran_fes}) {
      const std::string role = space == &dom_fes ? "source" : "target";
      if (space->GetMesh()->GetNE() == 0) {
        throw Error("the " + role + " mesh has no elements.");
      }
      if (!detail::follows_mesh(*space)) {
        throw Error("the mesh of the " + role + " space has been refined or coarsened under it. " +
                    (space == &dom_fes ? copy_first() : "Call the space's Update first."));
      }
      detail::basis_of(*space);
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
    const MeshPair meshes(*dom_fes.GetMesh(), *ran_fes.GetMesh());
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
    set_options(options.get());
    transfer =
        make<holor_transfer>(holor_transfer_across, source.get(), target.get(), options.get());
  }
};

} // namespace holor

#endif
