FiniteElementSpace
FiniteElementCollection: L2_2D_P0
VDim: 2
Ordering: 1

1.5 -2.0
0.25 30.0
-0.125 4.5
