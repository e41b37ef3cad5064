"""Finite-element meshes: a swept section of quadrilaterals, or tetrahedra in the solid."""
