"""Find the gears in a foreign file, and fit an involute to each."""
