// A quarter of a square pit, 10 m deep with faces at 1 to 0.6. The planes x = 0 and y = 0 are planes of symmetry.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 36, 36, 15};

// The pit is where two trenches overlap.
Point(101) = {0, 0, 5}; Point(102) = {12, 0, 5}; Point(103) = {18, 0, 15}; Point(104) = {0, 0, 15};
Line(101) = {101, 102}; Line(102) = {102, 103}; Line(103) = {103, 104}; Line(104) = {104, 101};
Curve Loop(101) = {101:104}; Plane Surface(101) = {101};
along[] = Extrude {0, 36, 0} { Surface{101}; };
across[] = Rotate {{0, 0, 1}, {0, 0, 0}, Pi / 2} { Duplicata { Volume{along[1]}; } };
Translate {36, 0, 0} { Volume{across[0]}; }
BooleanIntersection(10) = { Volume{along[1]}; Delete; }{ Volume{across[0]}; Delete; };

Box(11) = {0, 0, 10, 36, 36, 5};
BooleanIntersection(12) = { Volume{10}; }{ Volume{11}; Delete; };
BooleanFragments { Volume{1, 10, 12}; Delete; }{ }

upper[] = Volume In BoundingBox {-1, -1, 9, 19, 19, 16};
lower[] = Volume In BoundingBox {-1, -1, 4, 19, 19, 11};
ground[] = Volume{:};
ground[] -= {upper[], lower[]};
Physical Volume("ground") = ground[];
Physical Volume("lift 1") = upper[];
Physical Volume("lift 2") = lower[];

// Finest along the toe and the faces.
Field[1] = MathEval;
Field[1].F = "Min(8, 1.6 + 0.4 * Abs(Max(x, y) - 9.5 - 0.6 * z) + 0.6 * Max(4 - z, 0))";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
