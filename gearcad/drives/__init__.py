"""Gears in mesh: centre distances and shifts, contact, interference, and where each gear stands."""
