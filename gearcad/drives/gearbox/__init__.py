"""Shafts on parallel axes and the gears between them: where they stand, how they turn and load."""
