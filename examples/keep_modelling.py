"""Take the solid into cadquery and drill it."""

import cadquery

import gearcad

wheel = gearcad.solid(gearcad.Gear(module=2, teeth=40, width=12, bore=20))
holes = cadquery.Workplane().polarArray(24, 0, 360, 5).circle(7).extrude(12)
cadquery.Workplane(obj=wheel).cut(holes).export("light_wheel.step")
