"""EN 1992-1-1:2004: bending, axial force and shear of rectangles, for C12 to C50."""
