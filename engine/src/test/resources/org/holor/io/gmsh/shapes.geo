// A quarter of a ring with radii 1 and 2 and height 1, or its inner arc, in one shape of element:
// 0 segment, 1 triangle, 2 quadrilateral, 3 tetrahedron, 4 wedge, 5 hexahedron.
// With "round" at 0 the arcs are chords. The surface is clockwise.
DefineConstant[ shape = 0, round = 1, along = 2 ];
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {0, 2, 0}; Point(5) = {0, 1, 0};
If (round)
  Circle(1) = {2, 1, 5}; Circle(3) = {4, 1, 3};
Else
  Line(1) = {2, 5}; Line(3) = {4, 3};
EndIf
Line(2) = {5, 4}; Line(4) = {3, 2};
Transfinite Curve{1, 3} = along + 1; Transfinite Curve{2, 4} = 2;
If (shape == 0)
  Physical Curve(1) = {1};
Else
  Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Transfinite Surface{1};
  If (shape == 2 || shape == 5)
    Recombine Surface{1};
  EndIf
  If (shape < 3)
    Physical Surface(1) = {1};
  ElseIf (shape == 3)
    Extrude {0, 0, 1} { Surface{1}; Layers{1}; }
    Physical Volume(1) = {1};
  Else
    Extrude {0, 0, 1} { Surface{1}; Layers{1}; Recombine; }
    Physical Volume(1) = {1};
  EndIf
EndIf
