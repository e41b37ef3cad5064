"""Loaded contact of a pair: the load on every tooth through a pitch, and a job that checks it."""
