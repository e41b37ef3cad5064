"""Take a solid and an outline into build123d. docs/python.md says how to install it."""

import build123d as b3d

import gearcad

gear = gearcad.Gear(module=2, teeth=20, width=12, bore=10)
wheel = b3d.Solid(gearcad.solid(gear).wrapped)
wheel -= b3d.PolarLocations(11.5, 4) * b3d.Cylinder(2.5, 30)
b3d.export_step(wheel, "drilled_wheel.step")

opening = b3d.Face(b3d.Wire(gearcad.wire(gear).wrapped))
die = b3d.extrude(b3d.Rectangle(60, 60) - opening, 8)
b3d.export_step(die, "die.step")
