"""A CalculiX job in which a pair's flanks press on each other."""
