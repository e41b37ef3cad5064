"""Lay a made gear on its design, and grade it by ISO 1328-1."""
