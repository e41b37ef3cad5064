"""Paths for wire EDM, milling and lasers, and the G-code that runs them."""
