"""How fast the shafts of a gearbox turn, and the torques between them. Nothing is lost."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from gearcad.core.errors import InputError
from gearcad.core.quantities import shown
from gearcad.drives.gearbox.links import Link


def speed_ratios(links: Sequence[Link], names: Sequence[str], driving: int) -> list[Fraction]:
    """Each shaft's turns for one of the `driving` shaft. A train that locks is refused."""
    ratios, waiting = {driving: Fraction(1)}, list(links)
    while link := next((own for own in waiting if ratios.keys() & own.shafts), None):
        waiting.remove(link)
        known = int(link.shafts[0] not in ratios)
        ratio = ratios[link.shafts[known]] * Fraction(
            -link.sign * link.teeth[known], link.teeth[1 - known]
        )
        driven = link.shafts[1 - known]
        if ratios.setdefault(driven, ratio) != ratio:
            raise link.refusal(
                f"The train locks. It turns {shown(names[driven])} {float(ratio):.6g} times for "
                f"one turn of {shown(names[driving])}, and the others turn it "
                f"{float(ratios[driven]):.6g} times. Leave it out, or change its `teeth`."
            )
    for index in (index for index in range(len(names)) if index not in ratios):
        message = f"Nothing drives the shaft {shown(names[index])}."
        raise InputError(f"{message} Add its engagement to `engagements`.", "engagements")
    return [ratios[index] for index in range(len(names))]


def tooth_torques(
    links: Sequence[Link],
    radii: Sequence[tuple[float, float]],
    ends: tuple[int, int],
    torque: float,
) -> list[tuple[float, float]]:
    """The torque about +Z that each engagement puts on its two shafts.

    `radii` are the working ones. The `torque` is put on the first of the `ends`, and the second
    gives off what results. Where power takes two paths, they share it as evenly as they can.
    """
    levers = np.zeros((1 + max(max(link.shafts) for link in links), len(links)))
    for column, (link, (first, second)) in enumerate(zip(links, radii, strict=True)):
        levers[link.shafts, column] = first, link.sign * second
    wanted = np.zeros(len(levers))
    wanted[ends[0]] = -torque
    forces = np.linalg.lstsq(np.delete(levers, ends[1], 0), np.delete(wanted, ends[1]))[0]
    forces[np.abs(forces) < 1e-12 * np.abs(forces).max()] = 0.0
    torques = levers * forces + 0.0
    return [
        (float(torques[link.shafts[0], n]), float(torques[link.shafts[1], n]))
        for n, link in enumerate(links)
    ]
