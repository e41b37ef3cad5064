"""Brandenberger 1928, first example: a 10:15 pair from a 15 degree rack, plain and shifted."""

import gearcad

plain = gearcad.Pair(module=8, teeth=[10, 15], preset="maag")
print(
    f"undercut leaves a contact ratio of {plain.contact_ratio:.3f}, not "
    f"{plain.nominal_contact_ratio:.3f}"
)

shifted = plain.replace(shift=[2 / 3, 1 / 2])
print(
    f"shifted: centre distance {shifted.center_distance:.3f}, contact ratio "
    f"{shifted.contact_ratio:.3f}"
)
gearcad.export(shifted, "maag_10_15.dxf")
