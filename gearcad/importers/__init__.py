"""Read the geometry of other programs' files: drawings, solids and measured points."""
