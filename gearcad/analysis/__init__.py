"""Meshes, stresses and sizing. All of it depends on the geometry, and never the reverse."""
