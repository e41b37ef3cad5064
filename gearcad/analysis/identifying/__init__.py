"""Work out which gear was measured, or is in a file."""
