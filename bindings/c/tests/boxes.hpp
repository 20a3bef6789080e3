// The meshes that the tests in MFEM programs share.
#ifndef BOXES_HPP
#define BOXES_HPP

#include <mfem.hpp>

inline void warp(const mfem::Vector &x, mfem::Vector &y) {
  y = x;
  for (int i = 0; i < x.Size(); i++) {
    y(i) += 0.06 * std::sin(2 + 3 * x(i) + 2 * x((i + 1) % x.Size()));
  }
}

/// A few warped elements of one type, whose shapes have this degree.
inline mfem::Mesh box(mfem::Element::Type type, int curvature, int cells = 2) {
  using mfem::Element;
  using mfem::Mesh;
  Mesh mesh = type == Element::SEGMENT         ? Mesh::MakeCartesian1D(cells + 1)
              : type <= Element::QUADRILATERAL ? Mesh::MakeCartesian2D(cells + 1, cells, type)
                                               : Mesh::MakeCartesian3D(cells, 1, 2, type);
  if (curvature > 1) {
    mesh.SetCurvature(curvature);
  }
  mesh.Transform(warp);
  return mesh;
}

#endif
