"""Try remedies on a whole drive, so that what a refusal offers is known to work."""

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from gearcad.core.errors import Diagnosis, InputError
from gearcad.core.parameters import LEFT_OUT, Keywords
from gearcad.core.quantities import shown
from gearcad.core.remedies import Fault, Search, last_passing
from gearcad.core.spec import Spec
from gearcad.drives.per_gear import COMMON
from gearcad.drives.refusals import EngagementError, GearError
from gearcad.teeth.presets import Preset
from gearcad.teeth.spec import GearCutSpec
from gearcad.teeth.teeth_spec import SIZE_NAMES

S = TypeVar("S", bound=Spec)

_USUAL = {
    "shift": 0.0,
    "pinion_shift": 0.0,
    "backlash": 0.0,
    "addendum": Preset.addendum,
    "dedendum": Preset.dedendum,
}
_NEEDED = (*SIZE_NAMES, "teeth", "width", "internal")
_DERIVED = {"thinning": "backlash", "shift": "pinion_shift", "tip_shortening": "shift"}
_STEPS = 64


def build_drive(build: Callable[[S], None], spec: S, roles: Sequence[str], **usual: float) -> None:
    """Build a drive, or refuse it with remedies.

    If its gears do not run together, a value is moved towards its `usual` one, or else left out.
    """
    try:
        return build(spec)
    except InputError as error:
        refusal = error
    raise _DriveSearch(build, spec, roles, _USUAL | usual).refusal(refusal)


class _DriveSearch(Search[S, InputError]):
    """Turns the remedies of single gears into the drive's own keywords."""

    most_changes = 3

    def __init__(
        self, build: Callable[[S], None], spec: S, roles: Sequence[str], usual: Mapping[str, float]
    ) -> None:
        super().__init__(build, spec)
        self._roles, self._usual, self._given = roles, usual, spec.given()

    def refusal(self, error: InputError) -> InputError:
        if isinstance(error, GearError):
            return self._for_gear(error)
        if isinstance(error, EngagementError):
            return self._for_engagement(error)
        return self._for_range(error) if error.parameter == "center_distance" else error

    def _for_gear(self, error: GearError) -> InputError:
        given, found, role = self._given, error.cause.diagnosis, error.role
        source = _DERIVED.get(error.parameter or "", "")
        is_derived = source in given and error.parameter not in given
        if found and is_derived and (remedy := self._milder(source)):
            # The gear's own value came from the drive's, so that is the one to change.
            found = Diagnosis(self.offer({source: given[source]}), found.reason, self.offer(remedy))
            return InputError(f"In the {role}: {found}", source, (remedy,), role)
        steps = list(self._steps(error, {}))
        remedies = [step for step in steps if not self.failure(step)]
        remedies = remedies or list(itertools.islice(filter(None, map(self.completed, steps)), 1))
        if found and error.cause.remedies:
            in_part = f"{found.advice} for the {role} to start with; more must change too"
            found = replace(found, advice=self.offer(*remedies) or in_part)
        message = f"In the {role}: {found or error.cause}".replace("`height`", "`rack_height`")
        return InputError(message, _in_drive(error.parameter or "teeth"), tuple(remedies), role)

    def _for_engagement(self, error: EngagementError) -> InputError:
        given = self._given
        optional = [n for n in given if n in GearCutSpec.parameters() and n not in _NEEDED]
        for name in dict.fromkeys([*filter(given.__contains__, self._usual), *optional]):
            remedy = self._milder(name) if name in self._usual else {}
            if remedy := remedy or self.completed({name: None}):
                found = Diagnosis(
                    self.offer({name: given[name]}), error.trouble, self.offer(remedy)
                )
                return InputError(found, name, (remedy,))
        return InputError(str(error), "teeth")

    def _for_range(self, error: InputError) -> InputError:
        """A range of distances knows nothing of later checks, such as that of the planets."""
        remedy = self.completed(dict(error.remedies[0])) if error.remedies else {}
        more = f" At the nearest, the drive needs {self.offer(remedy)}." if len(remedy) > 1 else ""
        return InputError(f"{error}{more}", error.parameter, (remedy,) if remedy else ())

    def _milder(self, name: str) -> Keywords:
        """The value nearest to the given one, on the way to the usual one, that works."""

        quantity = self._spec.parameters()[name].quantity

        def rounded(value: float) -> float:
            grain = quantity.grain(0.003)
            return quantity.keyword(round(value / grain) * grain)

        def moved(steps: int) -> Keywords:
            values = [
                v if isinstance(v, str) else rounded(v + (self._usual[name] - v) * steps / _STEPS)
                for v in _listed(self._given[name])
            ]
            return {name: values if values[1:] else values[0]}

        if self.failure(moved(_STEPS)):
            return self.completed(moved(_STEPS))
        return moved(last_passing(lambda steps: not self.failure(moved(steps)), _STEPS, 0))

    def _as_failure(self, error: Fault | InputError) -> InputError:
        return error if isinstance(error, InputError) else InputError(str(error))

    def _steps(self, failure: InputError, changes: Keywords) -> Iterator[Keywords]:
        if not isinstance(failure, GearError):
            yield from (changes | dict(remedy) for remedy in failure.remedies)
            return
        for remedy in failure.cause.remedies:
            step = dict(changes)
            for name, value in zip(map(_in_drive, remedy), remedy.values(), strict=True):
                old = (self._given | changes).get(name)
                is_single = old is not None and not isinstance(old, list) and name != "teeth"
                if is_single or name in (*COMMON, "helix", "rack_height"):
                    step[name] = value
                    continue
                each = list(old) if isinstance(old, list) else [old or LEFT_OUT] * len(self._roles)
                each[self._roles.index(failure.role)] = value
                step[name] = each
            yield step

    def _offered(self, name: str, value: Any) -> str:
        if value is None:
            return f"no `{name}`"
        return " ".join([f"`{name}`", *(shown(item).strip("'") for item in _listed(value))])


def _in_drive(name: str) -> str:
    return "rack_height" if name == "height" else name


def _listed(value: object) -> list[Any]:
    return value if isinstance(value, list) else [value]
