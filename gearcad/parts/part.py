"""What all parts share: keywords that are read through a Spec, findings, and a scene to write.

The reference lists what users may rely on. Other attributes are for gearcad's own packages.
"""

from __future__ import annotations

import contextlib
import copy
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any, ClassVar, Self

from gearcad.core.documenting import add_keyword_values, lists_keywords, with_keywords
from gearcad.core.errors import Finding, InputError, findings_of
from gearcad.core.later import Later
from gearcad.core.parameters import Keywords, Parameter
from gearcad.core.quantities import DENSITY, TEXT
from gearcad.core.spec import Spec, as_keywords, declare, declare_inch
from gearcad.core.unit_doubts import INCH_FILES, as_typed, inch_sign, unit_findings, unit_hint
from gearcad.core.units import also_inches
from gearcad.drives.per_gear import PerGear
from gearcad.formats.rendering import require_flat
from gearcad.geometry.scene import Scene
from gearcad.parts.mass import STEEL_DENSITY
from gearcad.parts.outlines import Outline
from gearcad.parts.placing import PlacedPart
from gearcad.parts.report import Reported
from gearcad.seats.keyway_spec import KEYWAY_OPTIONS
from gearcad.seats.splines.member import SplineMember

if TYPE_CHECKING:
    from gearcad.parts.bodies import SingleBody
    from gearcad.parts.engagement import EngagementReport
    from gearcad.parts.toothed import ToothedPart


_LONGEST_REPR = 200


@dataclass(frozen=True, kw_only=True)
class NamedSpec(Spec):
    """What every part has."""

    name: str | None = declare(TEXT, "the part's name inside the files", "main dimensions")
    inch: bool = declare_inch("main dimensions")


@dataclass(frozen=True, kw_only=True)
class SolidSpec(NamedSpec):
    """What every part of one material has."""

    density: float | None = declare(
        DENSITY,
        f"for the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, {STEEL_DENSITY:g})",
        "main dimensions",
        limits=(100.0, 25_000.0),
    )


@dataclass(frozen=True)
class PartKind:
    """A kind of part, as commands and design files know it.

    One with `examples` is a command too, whose help leaves out the `unsuited` options.
    """

    word: str
    spec: type[Spec]
    summary: str = ""
    examples: tuple[str, ...] = ()
    unsuited: tuple[str, ...] = ()
    is_drive: bool = False


class Part(Reported):
    """Something that can be exported. It is checked when it is made, and never changes."""

    KIND: ClassVar[PartKind]
    spec: Spec
    _implied: Mapping[str, set[str]] = {}
    """The parameters that only a compound value set, as 25H7 sets `fit`, by that value's name."""

    def __init_subclass__(cls) -> None:
        """Give a kind of part its keywords: in its signature, its help and its attributes."""
        super().__init_subclass__()
        if "KIND" not in vars(cls) or "__init__" in vars(cls):
            return

        def declared(self: Part, /, **given: Any) -> None:
            """Read and check the keywords, and make the part."""

        @wraps(
            lists_keywords(cls.KIND.spec, documented=False)(declared),
            ("__doc__", "__annotations__"),
        )
        def __init__(self: Part, /, *unnamed: object, **given: Any) -> None:
            if unnamed:
                raise TypeError(f"{type(self).__name__}() takes keywords only, such as module=2.")
            self._read(given)

        cls.__init__ = __init__  # type: ignore[method-assign,assignment]
        cls.__doc__ = with_keywords(cls.__doc__, cls.KIND.spec.parameters())
        add_keyword_values(cls, cls.KIND.spec, Part._value_of)

    def _value_of(self, name: str) -> Any:
        """As it was given, or else the default that was chosen or declared, or its gears' own."""
        value = self.spec.values[name]
        if self.spec.has(name):
            return value
        value = self.chosen_defaults.get(name, value)
        if value is None and isinstance(self.spec.parameters()[name], PerGear):
            each = tuple(getattr(gear, name, None) for gear in self.members["gears"])
            return each[0] if each.count(each[0]) == len(each) else each
        return value

    @classmethod
    def from_spec(cls, spec: Spec) -> Self:
        """A part from values that are read already, as a drive makes its gears."""
        part: Self = object.__new__(cls)
        part._take(spec)
        return part

    def _read(self, given: Keywords) -> None:
        spec = self.KIND.spec.read(given)
        with also_inches(spec.is_inch):
            try:
                self._take(spec)
            except InputError as error:
                raise self._with_unit_hint(error, spec) from None
        if any(isinstance(value, str | list | tuple) for value in given.values()):
            with spec.units_of(given):
                self._implied = spec.implied_by(given)

    def _take(self, spec: Spec) -> None:
        self.spec, self._findings = spec, ()
        self._make()
        self._findings = (Later(unit_findings, spec, self._module), *self._findings)

    def _with_unit_hint(self, error: InputError, spec: Spec) -> InputError:
        """The refusal, with inches as its first remedy if bare lengths work as those."""
        hint, changes = unit_hint(spec)
        if not hint:
            return error
        remedies = error.remedies
        with contextlib.suppress(InputError):
            self.from_spec(spec.read(spec.given() | changes))
            remedies = (changes, *remedies)
        return InputError(f"{error} {hint}", error.parameter, remedies, error.part)

    @abstractmethod
    def _make(self) -> None:
        """Work the part out from its `spec`, and set its findings; or raise an InputError."""

    @property
    @abstractmethod
    def _description(self) -> str:
        """The name of a part that was given none."""

    @property
    @abstractmethod
    def scene(self) -> Scene:
        """Its bodies in their places, for the writers."""

    @property
    def name(self) -> str:
        """The name that it was given, or else one that describes it."""
        name = self.spec.values["name"]
        return name if name and isinstance(name, str) else self._description

    @property
    def parameters(self) -> Keywords:
        """The keyword arguments that make this part, in millimetres and degrees.

        A size with limits is text with its unit, and so is every length of an `inch` part.
        """
        return dict(as_keywords(self._keywords, self.spec.is_inch))

    @property
    def is_inch(self) -> bool:
        """Whether it is shown and written in inches."""
        return self.spec.is_inch

    @property
    def _keywords(self) -> Keywords:
        """The same, with lengths that remember the unit that they were typed in."""
        return self.spec.given()

    @property
    def typed_keywords(self) -> Keywords:
        """The keywords for a design file or a form: lengths are text where their unit matters."""
        return as_typed(self.spec, self._module)

    @property
    def chosen_defaults(self) -> Keywords:
        """The defaults that shape the part, by the parameters that were left out."""
        return {
            name: value
            for name, value in self._defaults().items()
            if value is not None
            if self.spec.parameters()[name].quantity.tables or not self.spec.has(name)
        }

    def _defaults(self) -> Keywords:
        return {}

    @property
    def toothed_parts(self) -> tuple[ToothedPart, ...]:
        """Itself if it is a gear or a rack, or the gears of a drive."""
        return ()

    @property
    def loaded_parts(self) -> tuple[ToothedPart, ...]:
        """The same, if one torque loads them: a lone gear or rack, or two on parallel axes."""
        return ()

    @property
    def roles(self) -> Mapping[str, ToothedPart]:
        """A drive's gears, by words such as pinion."""
        return {}

    @property
    def pieces(self) -> Mapping[str, SingleBody]:
        """What is made separately, by a word for its file: mostly a drive's gears."""
        return self.roles

    @property
    def engagements(self) -> tuple[EngagementReport, ...]:
        """Each two of a drive's gears that run together on parallel axes."""
        return ()

    @property
    def splined_seats(self) -> dict[str, SplineMember]:
        """The part's own splines, by what a sheet calls each."""
        return {}

    @property
    def placed_parts(self) -> tuple[PlacedPart, ...]:
        """The parts of an assembly."""
        return ()

    @property
    def _module(self) -> float | None:
        """What lengths are judged against, if the part has teeth."""
        return self.toothed_parts[0].module if self.toothed_parts else None

    def outlines(self) -> dict[str, Outline]:
        """The outline of each gear in its place, as a flat file has them, by its label."""
        scene = self.scene.flat
        require_flat(scene)
        return {m.label: Outline.of(m.body, None, m.pose.flat) for m in scene.members}

    def replace(self, **changes: Any) -> Self:
        """The part with some parameters changed. None puts one back to its default."""
        declared = self.spec.parameters()
        own = {name: value for name, value in changes.items() if name in declared}
        # A new width of the keyway replaces all of a size such as 3/16x3/32.
        replaced = {*own, "keyway"} if "keyway_width" in own else set(own)
        with self.spec.units_of(self._keywords | own):
            implied = self.spec.implied_by(own)
        gone = set[str]().union(
            *implied.values(),
            *(names for name, names in self._implied.items() if name in replaced),
        )
        kept = {name: value for name, value in self._keywords.items() if name not in gone}
        if "inch" in own:
            kept = as_keywords(kept, is_inch=True)  # each length says its unit
        if "keyway" in own:
            kept = _without_old_keyway(kept, declared["keyway"], own["keyway"])
        part: Self = type(self)(**(kept | changes))
        still = {n: names - own.keys() for n, names in self._implied.items() if n not in replaced}
        part._implied = {**still, **part._implied}
        return part

    def with_findings(self, findings: Sequence[Finding]) -> Self:
        """The same part, with these findings before its own."""
        noted: Self = copy.copy(self)
        noted._findings = (*findings, *self.findings)
        return noted

    def __repr__(self) -> str:
        given = ", ".join(f"{name}={value!r}" for name, value in self.parameters.items())
        call = f"{type(self).__name__}({given})"
        return call if len(call) <= _LONGEST_REPR else super().__repr__()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and _identity(other) == _identity(self)

    def __hash__(self) -> int:
        return hash(tuple(filter(None, self.spec.values.values())))


def checked(part: Part) -> Part:
    """The part itself. Anything else that a caller has passed is a TypeError."""
    if not isinstance(part, Part):
        raise TypeError(f"Expected a part such as gearcad.Gear, not {type(part).__name__}.")
    return part


def in_units_of(part: Part, options: Mapping[str, Any]) -> Keywords:
    """The keywords of a job on a part. They are in inches if it is, unless they say otherwise."""
    return {"inch": part.is_inch, **options}


def option_findings(part: Part, options: Spec) -> tuple[Finding, ...]:
    """The doubts about units that arise when a part meets the options of a file or an analysis."""
    specs = {placed.part.name: placed.part.spec for placed in part.placed_parts}
    signs = [inch_sign(spec) for spec in (part.spec, *specs.values())]
    files = INCH_FILES if getattr(options, "units", "") == "in" and not options.is_inch else ""
    findings = unit_findings(options, 1.0, files or ("the part is in inches" if any(signs) else ""))
    if files and not signs[0]:
        findings += unit_findings(part.spec, beside=files)
        for name, spec in specs.items():
            if not inch_sign(spec):
                findings += findings_of(name, unit_findings(spec, None, files))
    return tuple(findings)


def _identity(part: Part) -> Keywords:
    """A switch that is turned off makes the same part as one that is left out."""
    return {name: value for name, value in part.parameters.items() if value is not False}


def _without_old_keyway(kept: Keywords, keyway: Parameter, new: object) -> Keywords:
    """A keyway that is taken away, or given a new size, takes its details with it."""
    meant = keyway.spelled_out("keyway", new)
    if "keyway_width" in meant:
        gone = {"keyway_width", "keyway_depth", "key_standard"}
    elif new is not None and keyway.read("keyway", meant["keyway"]) is False:
        gone = {*KEYWAY_OPTIONS, "keyway_spacing"}
    else:
        return kept
    return {name: value for name, value in kept.items() if name not in gone}
