"""Tools, and the teeth that they generate. Angles are in radians inside this package."""
