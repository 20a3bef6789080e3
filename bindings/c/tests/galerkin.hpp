// The Galerkin projection between two meshes, by MFEM alone. It integrates over a third mesh, each
// of whose elements lies in one element of either.
#ifndef GALERKIN_HPP
#define GALERKIN_HPP

#include <mfem.hpp>

#include <complex>

#include "check.h"

/// The pieces of two meshes of convex polygons, in triangles, by Sutherland and Hodgman's clipping.
inline mfem::Mesh pieces_of(mfem::Mesh &first, mfem::Mesh &second) {
  using Point = std::complex<double>;
  const auto corners = [](mfem::Mesh &mesh, int e) {
    mfem::DenseMatrix places;
    mesh.GetElementTransformation(e)->Transform(
        *mfem::Geometries.GetVertices(mesh.GetElementGeometry(e)), places);
    std::vector<Point> polygon;
    for (int k = 0; k < places.Width(); k++) {
      polygon.emplace_back(places(0, k), places(1, k));
    }
    return polygon;
  };
  const auto left = [](Point a, Point b, Point x) { return (std::conj(b - a) * (x - a)).imag(); };
  mfem::Mesh pieces(2, 0, 0);
  for (int pair = 0; pair < first.GetNE() * second.GetNE(); pair++) {
    std::vector<Point> piece = corners(first, pair % first.GetNE());
    const std::vector<Point> window = corners(second, pair / first.GetNE());
    for (size_t side = 0; side < window.size(); side++) {
      const Point a = window[side], b = window[(side + 1) % window.size()];
      std::vector<Point> kept;
      for (size_t k = 0; k < piece.size(); k++) {
        const Point x = piece[k], y = piece[(k + 1) % piece.size()];
        const double from = left(a, b, x), to = left(a, b, y);
        if (from > 0) {
          kept.push_back(x);
        }
        if ((from > 0) != (to > 0)) {
          kept.push_back(x + from / (from - to) * (y - x));
        }
      }
      piece = kept;
    }
    for (size_t k = 2; k < piece.size(); k++) {
      if (left(piece[0], piece[k - 1], piece[k]) > 1e-15) {
        for (Point corner : {piece[0], piece[k - 1], piece[k]}) {
          pieces.AddVertex(corner.real(), corner.imag());
        }
        pieces.AddTriangle(pieces.GetNV() - 3, pieces.GetNV() - 2, pieces.GetNV() - 1);
      }
    }
  }
  pieces.FinalizeTopology(false);
  return pieces;
}

/// Finds points in the element of a mesh that holds a piece's centre.
struct Holder {
  mfem::IsoparametricTransformation map;
  mfem::IntegrationPoint point;

  Holder(const mfem::Mesh &mesh, const mfem::Vector &centre) {
    int e = 0;
    do {
      CHECK(e < mesh.GetNE());
      mesh.GetElementTransformation(e++, &map);
    } while (!find(centre));
  }

  bool find(const mfem::Vector &x) {
    mfem::InverseElementTransformation inverse(&map);
    inverse.SetPhysicalRelTol(1e-14);
    inverse.SetElementTol(1e-10);
    const bool inside = inverse.Transform(x, point) == mfem::InverseElementTransformation::Inside;
    map.SetIntPoint(&point);
    return inside;
  }
};

/// The largest entry of M_L v - M_LH u on the true dofs, over the largest of M_LH u.
inline double galerkin_error(mfem::Mesh &pieces, const mfem::GridFunction &u,
                             const mfem::GridFunction &v, mfem::Coefficient *on_source = nullptr,
                             mfem::Coefficient *on_target = nullptr) {
  const mfem::FiniteElementSpace &source = *u.FESpace(), &target = *v.FESpace();
  const int degree = target.GetMaxElementOrder() +
                     std::max(source.GetMaxElementOrder(), target.GetMaxElementOrder()) +
                     (on_source ? 2 : 0);
  mfem::Vector load(v.Size()), residual(v.Size()), x, shape;
  load = 0.0;
  residual = 0.0;
  mfem::Array<int> dofs;
  for (int p = 0; p < pieces.GetNE(); p++) {
    mfem::IsoparametricTransformation piece;
    pieces.GetElementTransformation(p, &piece);
    piece.Transform(mfem::Geometries.GetCenter(piece.GetGeometryType()), x);
    Holder from(*source.GetMesh(), x), to(*target.GetMesh(), x);
    // A piece may be a simplex in a box, whose polynomials have up to twice their degree there.
    const int order = (pieces.Dimension() == 2 ? 2 : 1) * degree + piece.OrderW();
    for (const mfem::IntegrationPoint &point : mfem::IntRules.Get(piece.GetGeometryType(), order)) {
      piece.SetIntPoint(&point);
      piece.Transform(point, x);
      CHECK(from.find(x) && to.find(x));
      shape.SetSize(target.GetFE(to.map.ElementNo)->GetDof());
      target.GetFE(to.map.ElementNo)->CalcShape(to.point, shape);
      shape *= point.weight * piece.Weight();
      for (int c = 0; c < target.GetVDim(); c++) {
        const double given = u.GetValue(from.map.ElementNo, from.point, c + 1) *
                             (on_source ? on_source->Eval(from.map, from.point) : 1);
        const double found = v.GetValue(to.map.ElementNo, to.point, c + 1) *
                             (on_target ? on_target->Eval(to.map, to.point) : 1);
        target.GetElementDofs(to.map.ElementNo, dofs);
        target.DofsToVDofs(c, dofs);
        load.AddElementVector(dofs, given, shape);
        residual.AddElementVector(dofs, found - given, shape);
      }
    }
  }
  mfem::Vector tied(residual);
  if (target.GetProlongationMatrix()) {
    tied.SetSize(target.GetTrueVSize());
    target.GetProlongationMatrix()->MultTranspose(residual, tied);
  }
  CHECK(tied.CheckFinite() == 0);
  return tied.Normlinf() / load.Normlinf();
}

#endif
