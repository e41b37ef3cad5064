"""Neuber's exact solutions for a tooth, a rack and a gear that a conformal map describes.

Source: H. Neuber, Komplexe Spannungsberechnung der Verzahnungen, 1971, derived again. With g* the
reflection of g in the edge, psi = -phi* - z* phi' / z' frees the edge whatever phi is. The poles of
phi are then set so that psi has none inside the material.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from gearcad.analysis.material import STEEL_POISSON
from gearcad.core.documenting import gives_back, lists_keywords
from gearcad.core.errors import InputError
from gearcad.core.quantities import CHOICE, COUNT, NUMBER, list_of
from gearcad.core.spec import Spec, declare
from gearcad.geometry.curve import Points, Reals
from gearcad.parts.keyword_values import NeuberCaseAttributes

if TYPE_CHECKING:
    from gearcad.parts.keywords import NeuberCaseKeywords

CASE = "Neuber's case"
# Further teeth of a rack move the peak stress by less than a ten-thousandth.
_RACK_NEIGHBOURS = 40
_ROUND = np.exp(2j * np.pi * np.arange(48) / 48)
_MOST_POLES = 1000


@dataclass(frozen=True, kw_only=True)
class NeuberSpec(Spec):
    """One of Neuber's shapes, and the force on it."""

    shape: str = declare(CHOICE, "his case", CASE, words=["tooth", "rack", "gear"])
    coefficients: Sequence[float] = declare(list_of(NUMBER, 12), "a_1, a_2 and so on", CASE)
    u0: float = declare(NUMBER, "the edge is the line u = u0", CASE, limits=(-20, 20))
    v0: float = declare(NUMBER, "where on it the force acts", CASE, default=0.0, limits=(-20, 20))
    teeth: int | None = declare(COUNT, "of a gear", CASE, limits=(3, 500))
    force: float = declare(NUMBER, "pressing on the edge, per thickness", CASE, default=1.0)
    shear_force: float = declare(NUMBER, "along the edge, towards greater v", CASE, default=0.0)
    poisson_ratio: float = declare(
        NUMBER, "of a gear, in plane stress", CASE, default=STEEL_POISSON, limits=(0, 0.5)
    )

    def _check(self) -> None:
        super()._check()
        is_gear = self.shape == "gear"
        self.require("shape", "coefficients", "u0", *(["teeth"] if is_gear else []))
        for name in filter(self.has, () if is_gear else ("teeth", "poisson_ratio")):
            raise InputError(f"`{name}` has no effect on a {self.shape}. Leave it out.", name)
        if (-self.u0 if is_gear else self.u0) < 1e-3 / (self.teeth or 1):
            way = "negative" if is_gear else "positive"
            raise InputError(f"`u0` {self.u0:g} puts a pole in the material. Make it {way}.", "u0")
        if (self.teeth or 1) * len(self.coefficients) > _MOST_POLES:
            message = f"`teeth` times the `coefficients` is over {_MOST_POLES}. Use fewer."
            raise InputError(message, "coefficients")


class _Map(ABC):
    """z as a function of t, which is w itself or, on a gear, exp(w)."""

    poles: Points
    span: float
    """Half the range of v in which the edge shows its shape."""

    def __init__(self, spec: NeuberSpec) -> None:
        self.u0, self.series = spec.u0, Polynomial([0, *spec.coefficients])

    @abstractmethod
    def _base(self, t: Points) -> tuple[Points, Points, Points]:
        """The function whose powers the map sums, with two derivatives."""

    def variable(self, w: Points) -> Points:
        return w

    def mirrored(self, t: Points) -> tuple[Points, Points]:
        """The reflection in the edge, and the derivative of its conjugate."""
        return 2 * self.u0 - t.conj(), np.full(t.shape, -1 + 0j)

    def _sum(self, t: Points) -> tuple[Points, Points, Points]:
        base, slope, bend = self._base(t)
        value, first, second = (self.series.deriv(n)(base) for n in range(3))
        return value, first * slope, second * slope**2 + first * bend

    def jet(self, t: Points) -> tuple[Points, Points, Points]:
        value, slope, bend = self._sum(t)
        return t + value, 1 + slope, bend


class _Tooth(_Map):
    poles, span = np.zeros(1, dtype=complex), 30.0

    def _base(self, t: Points) -> tuple[Points, Points, Points]:
        return 1 / t, -1 / t**2, 2 / t**3


class _Rack(_Map):
    poles = np.asarray(2j * np.pi * np.arange(-_RACK_NEIGHBOURS, _RACK_NEIGHBOURS + 1), complex)
    span = math.tau

    def _base(self, t: Points) -> tuple[Points, Points, Points]:
        coth: Any = 1 / np.tanh(t / 2)
        return coth, (1 - coth**2) / 2, -coth * (1 - coth**2) / 2


class _Gear(_Map):
    def __init__(self, spec: NeuberSpec) -> None:
        super().__init__(spec)
        self.teeth = spec.teeth or 0
        self.poles = np.exp(2j * np.pi * np.arange(self.teeth) / self.teeth)
        self.span = math.tau / self.teeth

    def variable(self, w: Points) -> Points:
        return np.exp(w)

    def mirrored(self, t: Points) -> tuple[Points, Points]:
        return math.exp(2 * self.u0) / t.conj(), -math.exp(2 * self.u0) / t**2

    def _base(self, t: Points) -> tuple[Points, Points, Points]:
        coth = 1 / np.tanh(self.teeth * np.log(t) / 2)
        slope = self.teeth * (1 - coth**2) / (2 * t)
        return coth, slope, -slope * (self.teeth * coth + 1) / t

    def jet(self, t: Points) -> tuple[Points, Points, Points]:
        value, slope, bend = self._sum(t)
        return t * (1 + value), 1 + value + t * slope, 2 * slope + t * bend


_MAPS: dict[str, Callable[[NeuberSpec], _Map]] = {"tooth": _Tooth, "rack": _Rack, "gear": _Gear}


@gives_back(NeuberSpec)
class NeuberCase(NeuberCaseAttributes):
    """The exact plane stress under a point force on one of Neuber's mapped shapes.

    With w = u + i v, the maps are w + sum(a_k / w^k) for a `tooth` on a half-plane,
    w + sum(a_k coth^k(w / 2)) for a `rack`, and exp(w) (1 + sum(a_k coth^k(teeth w / 2))) for a
    `gear`. The material is u > u0; that of a gear is u < u0, and is held at its centre.
    """

    @lists_keywords(NeuberSpec)
    def __init__(self, **keywords: Unpack[NeuberCaseKeywords]) -> None:
        """Read and check the keywords, and solve the case."""
        spec = self._spec = NeuberSpec.read(keywords)
        self._map: _Map = _MAPS[spec.shape](spec)
        self._is_gear, self._orders = spec.shape == "gear", np.arange(len(spec.coefficients)) + 1
        self._gap = abs(np.abs(self._map.variable(np.array(spec.u0 + 0j))) - self._is_gear).item()
        self._refuse_folds()
        self._place = complex(self._map.variable(np.array(complex(spec.u0, spec.v0))))
        along = complex(self._tangents(np.array(spec.v0)))
        self._force = along * complex(spec.shear_force, spec.force * (1 if self._is_gear else -1))
        self._at_center = self._force * (1 + spec.poisson_ratio) / (8 * math.pi) * self._is_gear
        self._strengths = self._solve()

    @property
    def force(self) -> complex:
        """The load, as x + i y."""
        return self._force

    def points(self, v: ArrayLike, u: ArrayLike | None = None) -> Points:
        """The points x + i y of the map. Without `u`, those on the edge."""
        return self._map.jet(self._variable(v, u))[0]

    def edge_stress(self, v: ArrayLike) -> Reals:
        """The normal stress along the edge."""
        t = self._variable(v, None)
        return np.asarray(4 * (self._slopes(t)[0] / self._map.jet(t)[1]).real)

    def stresses(self, v: ArrayLike, u: ArrayLike | None = None) -> tuple[Reals, Reals, Reals]:
        """The normal stresses along X and along Y, and the shear stress."""
        if u is not None and ((np.asarray(u) - self._map.u0) / self._map.u0 < -1e-12).any():
            raise InputError(f"`u` lies outside the material, which ends at {self._map.u0:g}.", "u")
        t = self._variable(v, u)
        (z, slope, bend), (first, second) = self._map.jet(t), self._slopes(t)
        image, turn = self._map.mirrored(t)
        seen, seen_slope, _ = self._map.jet(image)
        mean, rate = first / slope, second / slope - first * bend / slope**2
        mirrored = turn * (self._slopes(image)[0].conj() + seen_slope.conj() * mean)
        difference = ((z - seen).conj() * rate - mirrored) / slope
        return 2 * mean.real - difference.real, 2 * mean.real + difference.real, difference.imag

    def _variable(self, v: ArrayLike, u: ArrayLike | None) -> Points:
        w = np.asarray(self._map.u0 if u is None else u) + 1j * np.asarray(v)
        return self._map.variable(np.asarray(w))

    def _tangents(self, v: Reals) -> Points:
        t = self._variable(v, None)
        heading = 1j * self._map.jet(t)[1] * (t if self._is_gear else 1)
        return np.asarray(heading / np.abs(heading))

    def _refuse_folds(self) -> None:
        """The edge must not turn a loop, nor run into itself."""
        v = self._map.span * np.sinh(np.linspace(-4, 4, 40_001)) / math.sinh(4)
        turned = np.unwrap(np.angle(self._tangents(v) * np.exp(-1j * v * self._is_gear)))
        edge = self.points(v[::50])
        steps = np.diff(edge)[:, None]
        left = ((edge - edge[:-1, None]) / steps).imag > 1e-9
        straddles = np.triu(left[:, 1:] != left[:, :-1], 2) & (left[:, 1:] != left[:, :-1]).T
        if abs(turned[-1] - turned[0]) > 3 or (straddles.any() and np.ptp(turned) > 1):
            message = "The `coefficients` fold the edge over itself. Use smaller ones."
            raise InputError(message, "coefficients")

    def _terms(self, t: Points, derivative: int) -> Points:
        """A derivative of each term of phi: the poles, and on a gear t and its square."""
        near = (self._gap / (t[..., None] - self._map.poles))[..., None]
        factors = [self._orders**0, -self._orders, self._orders * (self._orders + 1)][derivative]
        terms = factors * near ** (self._orders + derivative) / self._gap**derivative
        powers = [Polynomial.basis(n).deriv(derivative)(t)[..., None] for n in (1, 2)]
        return np.concatenate([terms.reshape(*t.shape, -1), *powers * self._is_gear], axis=-1)

    def _load_slopes(self, t: Points) -> tuple[Points, Points]:
        near, force = 1 / (t - self._place), self._force / math.tau
        return self._at_center / t - force * near, force * near**2 - self._at_center / t**2

    def _slopes(self, t: Points) -> list[Points]:
        loaded = self._load_slopes(t)
        return [loaded[n] + self._terms(t, n + 1) @ self._strengths for n in (0, 1)]

    def _solve(self) -> Points:
        """Cancel psi's Laurent terms, found by the trapezoid rule on a circle about each pole."""
        images = self._map.mirrored(self._map.poles)[0]
        radius = self._gap / 2.5
        if self._is_gear:  # clear of the edge, the centre and the next tooth's pole
            inner = abs(images[0])
            radius = min(abs(self._place) - inner, inner, abs(images[1] - images[0])) / 2.5
        elif len(images) > 1:
            radius = min(self._gap, math.tau) / 2.5
        circles: list[tuple[Any, float, Any]] = [(at, radius, self._orders) for at in images]
        circles += [(0j, abs(images[0]) / 2.5, np.array([1, 2]))] if self._is_gear else []
        rows = []
        for center, size, orders in circles:
            t = center + size * _ROUND
            image = self._map.mirrored(t)[0]
            lever = self._map.jet(image)[0].conj() / self._map.jet(t)[1]
            own, seen = lever[:, None] * self._terms(t, 1), self._terms(image, 0).conj()
            parts = np.column_stack(
                [own + seen, 1j * (own - seen), lever * self._load_slopes(t)[0]]
            )
            rows.append(_ROUND ** orders[:, None] @ parts)
        if (
            self._is_gear
        ):  # the other half of the simple pole at the centre is the reaction's moment
            rows[-1][0] = rows[-1][0].real
        system = np.vstack([part for row in rows for part in (row.real, row.imag)])
        halves = np.split(np.linalg.lstsq(system[:, :-1], -system[:, -1], 1e-12)[0], 2)
        return np.asarray(halves[0] + 1j * halves[1])
