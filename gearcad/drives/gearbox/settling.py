"""Settle the gears of a gearbox one engagement at a time, as those of a pair are."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import LENGTH, shown
from gearcad.core.remedies import Fault
from gearcad.drives.engagement import Engagement, gear_engagement
from gearcad.drives.gearbox.links import Link
from gearcad.drives.request import DriveRequest, check_backlash, cut
from gearcad.drives.train import solve_train
from gearcad.teeth.gear_teeth_spec import GearTeethSpec
from gearcad.teeth.printed import thinning_of
from gearcad.teeth.spec import GearCutSpec
from gearcad.teeth.teeth_spec import SIZE_NAMES

_THICKNESSES = ("thinning", "backlash", "allowance")


def share_tooth_sizes(links: Sequence[Link], gears: Mapping[str, Keywords]) -> None:
    """Give each gear what it leaves out and its mate has: its size of tooth, and its helix."""
    for link in [*links, *links[::-1]] * len(links):
        for way in (1, -1):
            source, target = (gears[name] for name in link.gears[::way])
            if source.keys().isdisjoint(SIZE_NAMES):
                continue
            if target.keys().isdisjoint(SIZE_NAMES):
                shared = (*SIZE_NAMES, "transverse", "pressure_angle", "preset")
                target |= {n: source[n] for n in shared if n in source and n not in target}
            if source.keys() & {"helix", "lead"} and not target.keys() & {"helix", "lead"}:
                with link.blamed():
                    teeth = GearTeethSpec.from_keywords(source)
                helix = -link.sign * teeth.helix + 0.0
                target["helix"] = abs(helix) if "hand" in target else helix
                target |= {"herringbone": True} if teeth.herringbone else {}


def check_mates(link: Link, first: GearCutSpec, second: GearCutSpec) -> None:
    """Refuse two gears whose teeth cannot run together."""
    one, two = first.reference, second.reference
    if link.signs == (-1, -1):
        raise link.refusal("Two rings do not mesh. Leave `internal` out of one.", "internal")
    for name, own, other in (
        ("module", one.module, two.module),
        ("pressure_angle", math.degrees(one.pressure_angle), math.degrees(two.pressure_angle)),
        ("helix", -link.sign * first.teeth.helix, second.teeth.helix),
    ):
        if not math.isclose(own, other, rel_tol=1e-6, abs_tol=1e-9):
            raise link.refusal(
                f"{shown(link.gears[1])} has the `{name}` {other:.6g}, and needs {own + 0.0:.6g} "
                "to mesh. Use that, or leave it out.",
                name,
            )
    if first.teeth.herringbone != second.teeth.herringbone:
        raise link.refusal("Only one is a `herringbone`. Make both, or neither.", "herringbone")


@dataclass
class Settler:
    """Holds the gears' `specs` by their names, and changes each at its first engagement."""

    specs: dict[str, GearCutSpec]
    open_shifts: set[str]
    """The gears whose shift was left out."""
    distances: Mapping[Link, float | None]
    backlashes: Mapping[Link, float | None]
    engagements: dict[Link, Engagement] = field(default_factory=dict)

    def settle(self, link: Link, forced: float | None) -> float:
        """The centre distance: the given one, or else one that is `forced`, or else its own."""
        way = link.signs[0]  # a ring comes second
        names, backlash = link.gears[::way], self.backlashes[link]
        done = {name for other in self.engagements for name in other.gears}
        distance, specs = self.distances[link] or forced, [self.specs[name] for name in names]
        free = [bool(distance) and name in self.open_shifts - done for name in names]
        with link.blamed():
            request = DriveRequest(names, specs, free, [(0, 1)], backlash, self._share(link, done))
            if done >= set(names):
                request = replace(request, backlash=None)
            train = solve_train(request, distance)
            for name, spec in zip(names, train.specs, strict=True):
                assert isinstance(spec, GearCutSpec)
                self.specs[name] = self.specs[name] if name in done else spec
            engagement = train.engagements[0]
            if done & set(names):
                engagement = self._as_they_are(names, engagement.center_distance, backlash)
        self.engagements[link] = engagement
        return engagement.center_distance

    def _share(self, link: Link, done: set[str]) -> float:
        """The first gear's share of the backlash. A gear that is settled keeps its own."""
        backlash, names = self.backlashes[link], link.gears[:: link.signs[0]]
        for index, name in enumerate(names if backlash is not None else ()):
            spec = self.specs[name]
            if name in done and backlash:
                share = thinning_of(spec) * math.cos(spec.reference.pressure_angle) / backlash
                return 1 - share if index else share
            for other in filter(spec.has, () if name in done else _THICKNESSES):
                message = f"`backlash` and the `{other}` of {shown(name)} both set its thickness."
                raise InputError(f"{message} Give only one of them.", "backlash")
        return 0.5

    def _as_they_are(
        self, names: Sequence[str], distance: float, backlash: float | None
    ) -> Engagement:
        first, second = (cut(name, self.specs[name]) for name in names)
        try:
            engagement = gear_engagement(first, second, distance, (names[0], names[1]))
            check_backlash(engagement.backlash, first.reference.module)
        except Fault as fault:
            raise InputError(
                f"It does not work: {fault}. Give a gear a `tip_shortening`."
            ) from None
        if (
            backlash is not None
            and abs(engagement.backlash - backlash) > 1e-3 * first.reference.module
        ):
            message = f"`backlash` {shown(backlash)} cannot be had: other engagements have set it."
            raise InputError(f"{message} Use {LENGTH.bare(engagement.backlash):.4f}.", "backlash")
        return engagement
