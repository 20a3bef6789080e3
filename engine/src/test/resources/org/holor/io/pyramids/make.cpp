// Has MFEM 4.8 write the files in this directory again. Link it with -lmfem, and run it here.
// PyramidFilesTest has the same formula.
#include <string>

#include "mfem.hpp"

using namespace mfem;

static double linear(const Vector &x) { return 1 + x(0) - 2 * x(1) + 3 * x(2); }

static void with_nodes(const Mesh &straight, const std::string &name, int degree, bool apart,
                       int ordering, int digits) {
  Mesh mesh(straight);
  mesh.SetCurvature(degree, apart, 3, ordering);
  mesh.Save(name + ".mesh", digits);
}

int main() {
  Mesh mesh("../gmsh/hybrid-22.msh");
  mesh.Save("hybrid.mesh");

  // The linear function at the vertices, and at the mean of each element's vertices.
  H1_FECollection h1(1, 3);
  L2_FECollection l2(0, 3);
  FiniteElementSpace vertices(&mesh, &h1), elements(&mesh, &l2);
  GridFunction u(&vertices), c(&elements);
  FunctionCoefficient function(linear);
  u.ProjectCoefficient(function);
  for (int e = 0; e < mesh.GetNE(); e++) {
    Vector corners;
    u.GetElementDofValues(e, corners);
    c(e) = corners.Sum() / corners.Size();
  }
  u.Save("vertices.gf");
  c.Save("means.gf");

  with_nodes(mesh, "nodes-1", 1, false, Ordering::byNODES, 16);
  with_nodes(mesh, "nodes-1-apart", 1, true, Ordering::byVDIM, 16);
  with_nodes(mesh, "nodes-3", 3, false, Ordering::byVDIM, 6);

  Mesh box = Mesh::MakeCartesian3D(2, 1, 2, Element::PYRAMID, 1, 2, 3);
  box.Save("box.mesh");
  with_nodes(box, "box-2", 2, false, Ordering::byVDIM, 16);
  with_nodes(box, "box-2-apart", 2, true, Ordering::byNODES, 8);
  box.SetCurvature(2);
  box.Transform([](const Vector &x, Vector &y) {
    y = x;
    y(2) += 0.1 * x(0) * x(0);
  });
  box.Save("box-round.mesh", 8);
}
