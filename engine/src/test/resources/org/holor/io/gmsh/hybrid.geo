// Hexahedra, wedges and tetrahedra side by side in [0, 3] x [0, 1] x [0, 1], with pyramids where
// the tetrahedra meet quadrilaterals. With "round", the far side of the tetrahedra bulges.
DefineConstant[ round = 0 ];
For i In {0:3}
  Point(1 + i) = {i, 0, 0}; Point(5 + i) = {i, 1, 0};
EndFor
For i In {0:2}
  Line(1 + i) = {1 + i, 2 + i}; Line(4 + i) = {5 + i, 6 + i}; Line(7 + i) = {1 + i, 5 + i};
EndFor
If (round)
  Point(9) = {2, 0.5, 0}; Circle(10) = {4, 9, 8};
Else
  Line(10) = {4, 8};
EndIf
For i In {0:2}
  Curve Loop(1 + i) = {1 + i, 8 + i, -4 - i, -7 - i}; Plane Surface(1 + i) = {1 + i};
EndFor
Transfinite Curve{:} = 2; Transfinite Curve{7:9} = 3; Transfinite Surface{1, 2}; Recombine Surface{2};
layers[] = Extrude {0, 0, 1} { Surface{1, 2}; Layers{1}; Recombine; };
free[] = Extrude {0, 0, 1} { Surface{3}; };
Mesh.MeshSizeMin = 2;
Physical Volume("layers", 4) = {layers[1], layers[7]};
Physical Volume("free", 5) = {free[1]};
Physical Surface("floor", 6) = {1:3};
