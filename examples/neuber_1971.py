"""The three examples of Neuber 1971: a tooth, a rack and a gear under a unit normal force."""

import math

import numpy as np

from gearcad import NeuberCase

tooth = NeuberCase(shape="tooth", coefficients=[-1], u0=0.4, v0=-0.2)
rack = NeuberCase(shape="rack", coefficients=[-1], u0=math.log(2), v0=math.pi / 6)
gear = NeuberCase(shape="gear", teeth=6, coefficients=[-0.2], u0=-math.log(2) / 6, v0=math.pi / 36)

if __name__ == "__main__":
    for name, case, pitch in (
        ("tooth", tooth, 6),
        ("rack", rack, math.tau),
        ("gear", gear, math.tau / 6),
    ):
        v = pitch * np.linspace(-0.5, 0.5, 2000)
        stress = case.edge_stress(v)
        place = case.points(v[stress.argmax()])
        print(
            f"{name}: the edge stress runs from {stress.min():.4f} to {stress.max():.4f}, "
            f"the greatest at x {place.real:.3f}, y {place.imag:.3f}"
        )
