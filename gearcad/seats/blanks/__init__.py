"""Everything of a gear that is not teeth: its turned half section, its seat and its holes."""
