"""The elastic constants of a part, and of its mate."""

import math
from dataclasses import dataclass

from gearcad.core.quantities import NUMBER, STRESS
from gearcad.core.spec import Spec, declare

MATERIAL = "material"
STEEL_MODULUS, STEEL_POISSON = 206_000.0, 0.3
"""ISO 6336-2's values."""
_MODULI, _RATIOS = (1, 2e6), (0, 0.499)


@dataclass(frozen=True)
class Elasticity:
    """Young's modulus E in MPa, and Poisson's ratio."""

    modulus: float
    poisson: float

    @property
    def plane_modulus(self) -> float:
        """The modulus of plane strain, in MPa."""
        return self.modulus / (1 - self.poisson**2)

    @property
    def lame(self) -> tuple[float, float]:
        """Lamé's first constant and the shear modulus, in MPa."""
        shear = self.modulus / (2 + 2 * self.poisson)
        return 2 * shear * self.poisson / (1 - 2 * self.poisson), shear


def contact_modulus(both: tuple[Elasticity, Elasticity]) -> float:
    """Hertz's E* of two bodies, in MPa."""
    return 1 / math.fsum(1 / own.plane_modulus for own in both)


@dataclass(frozen=True, kw_only=True)
class MaterialSpec(Spec):
    """What the gears are made of."""

    youngs_modulus: float = declare(
        STRESS,
        "of the material",
        MATERIAL,
        default=STEEL_MODULUS,
        limits=_MODULI,
        into_thousands=True,
    )
    poisson_ratio: float = declare(
        NUMBER, "of the material", MATERIAL, default=STEEL_POISSON, limits=_RATIOS
    )
    mate_youngs_modulus: float | None = declare(
        STRESS,
        "of the wheel, ring or rack in contact (the pinion's)",
        MATERIAL,
        limits=_MODULI,
        into_thousands=True,
    )
    mate_poisson_ratio: float | None = declare(
        NUMBER, "of the wheel, ring or rack in contact (the pinion's)", MATERIAL, limits=_RATIOS
    )
    yield_strength: float | None = declare(
        STRESS,
        "past which a contact gets a finding (Young's modulus over 200, of a plastic over 50)",
        MATERIAL,
        limits=(0.1, 1e5),
        into_thousands=True,
    )

    mate_yield_strength: float | None = declare(
        STRESS,
        "the same of the mate (the pinion's, if they have one modulus)",
        MATERIAL,
        limits=(0.1, 1e5),
        into_thousands=True,
    )

    @property
    def yield_strengths(self) -> tuple[float | None, float | None]:
        """The pinion's and its mate's in MPa, as far as they were given."""
        own = self.yield_strength
        return own, self.mate_yield_strength or (None if self.mate_youngs_modulus else own)

    @property
    def both(self) -> tuple[Elasticity, Elasticity]:
        """The pinion's constants, and its mate's."""
        own, ratio = Elasticity(self.youngs_modulus, self.poisson_ratio), self.mate_poisson_ratio
        modulus = self.mate_youngs_modulus or own.modulus
        return own, Elasticity(modulus, own.poisson if ratio is None else ratio)
