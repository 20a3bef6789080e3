// Tetrahedra over a quadrilateral, which Gmsh joins with a pyramid.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Transfinite Curve{:} = 2; Transfinite Surface{:}; Recombine Surface{1};
Physical Volume(1) = {1};
