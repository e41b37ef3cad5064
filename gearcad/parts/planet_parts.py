"""The parts of a planetary set that are more than one gear: a stepped planet, and the carrier."""

from collections.abc import Sequence

from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import LENGTH
from gearcad.core.values import Length
from gearcad.parts.carrier import Carrier, CarrierSpec
from gearcad.parts.cluster import Cluster, ClusterSpec, ClusterTeeth
from gearcad.parts.drive_spec import PerGearValues
from gearcad.parts.gear import Gear
from gearcad.parts.planetary_spec import PlanetarySpec

# A pin may be pressed into its planet's bearing by this share of its size.
_TIGHTEST = 0.003


def on_first_step(first: Keywords, second: Keywords, values: PerGearValues) -> None:
    """Leave a planet's seat and blank to the keywords of its first step."""
    for name in second.keys() - ClusterTeeth.parameters().keys() - {"name", "inch", "density"}:
        if not values.is_single(name) and second[name] != first.get(name):
            message = f"A stepped planet has one `{name}`. Give it as the second value, then -."
            raise InputError(message, name)
        del second[name]


def stepped_planet(first: Gear, second: Gear, groove: float | None) -> Cluster:
    """The two steps as one part, with the first one's seat and blank."""
    steps, teeth = (first.spec.given(), second.spec.given()), ClusterTeeth.parameters()
    each = {
        name: [own.get(name) for own in steps] for name in teeth if any(name in s for s in steps)
    }
    try:
        return Cluster.from_spec(ClusterSpec.read(steps[0] | each | {"relief_groove": groove}))
    except InputError as error:
        raise InputError(
            f"In the stepped planet: {error}", error.parameter, part="planet"
        ) from None


def carrier_of(
    spec: PlanetarySpec,
    planet: Gear | Cluster,
    distance: float,
    angles: Sequence[float],
    lowest: float,
) -> tuple[Carrier, float]:
    """The carrier under gears that reach down to the `lowest` z, and the z of its plate's top."""
    seat, levels = planet.seat_profile, planet.body.levels
    if not (seat and seat.is_round and levels) or seat.flat is not None:
        message = "`carrier` needs planets with a width and a round `bore`, for its pins. Add that."
        raise InputError(message, "bore")
    pin = spec.carrier_pin_diameter or seat.size.nominal
    if pin > seat.size.modelled * (1 + _TIGHTEST):
        most = LENGTH.bare(seat.size.modelled)
        message = f"`carrier_pin_diameter` {LENGTH.bare(pin)} is more than the planets' bore."
        raise InputError(f"{message} Use {most} or less.", "carrier_pin_diameter")
    z = lowest - (planet.body.scale / 4 if spec.carrier_gap is None else spec.carrier_gap)
    sizes = {
        "thickness": spec.carrier_thickness or (levels[-1] - levels[0]) / 2,
        "pin_circle": 2 * distance,
        "pin_diameter": pin,
        "pin_length": levels[-1] - z,
    }
    shared = {"inch": planet.is_inch, "density": planet.spec.density, "pin_angles": angles}
    given = (
        {name: Length(size) for name, size in sizes.items()} | shared | {"bore": spec.carrier_bore}
    )
    try:
        return Carrier.from_spec(CarrierSpec.read(given)), z
    except InputError as error:
        message = str(error).replace("`bore", "`carrier_bore").replace("`pin_d", "`carrier_pin_d")
        remedies = tuple({f"carrier_{n}": v for n, v in own.items()} for own in error.remedies)
        raise InputError(
            f"In the carrier: {message}", f"carrier_{error.parameter}", remedies
        ) from None
