"""The parameters of a mesh."""

from dataclasses import dataclass

from gearcad.analysis.loading import LOADS, declare_misalignment
from gearcad.analysis.material import MaterialSpec
from gearcad.core.errors import InputError
from gearcad.core.parameters import DIAMETER_MARKS, SIZES, TURNS
from gearcad.core.quantities import (
    ANGLE,
    CHOICE,
    COUNT,
    FORCE,
    LENGTH,
    SWITCH,
    TORQUE,
    list_of,
)
from gearcad.core.spec import declare, record
from gearcad.formats.options import OUTPUT, FileSpec

MESH, JOB, CONTACT = "mesh", "CalculiX job", "contact job"
SERIES, USUAL_POSITIONS, MOST_POSITIONS = "series", 8, 64
MOST_ELEMENTS = 2_000_000


@dataclass(frozen=True, kw_only=True)
class MeshSpec(FileSpec):
    """The options of a finite-element mesh, and of a job on it."""

    tolerance: float | None = declare(
        LENGTH,
        "greatest distance of a boundary node from the exact surface (0.0001; below module 1, "
        "less in proportion)",
        OUTPUT,
        limits=(1e-6, 0.5),
    )
    size: float | None = declare(
        LENGTH,
        "longest edge along the teeth's profile; fillets get a third of it or less (half the "
        "module)",
        MESH,
        limits=(1e-5, 1e6),
    )
    dimension: int = declare(
        COUNT, "2 for the transverse section, 3 for the solid", MESH, default=3, limits=(2, 3)
    )
    order: int = declare(COUNT, "2 has mid-side nodes, 1 has none", MESH, default=2, limits=(1, 2))
    sector: int | None = declare(COUNT, "mesh only this many teeth (all)", MESH, limits=(1, 2000))
    element_shape: str | None = declare(
        CHOICE,
        "in 3D (hexahedra wherever the body can be swept)",
        MESH,
        words=["hexahedra", "tetrahedra"],
    )
    plane: str | None = declare(CHOICE, "in 2D (stress)", MESH, words=["stress", "strain"])
    max_elements: int = declare(
        COUNT, "refuse a larger mesh", MESH, default=MOST_ELEMENTS, limits=(100, 50_000_000)
    )
    torque: float | None = declare(
        TORQUE, "write a complete job with this torque, in a pair on the pinion", JOB, limits=LOADS
    )
    force: float | None = declare(
        FORCE,
        "or with this tangential force on the reference circle or line",
        JOB,
        limits=LOADS,
        into_thousands=True,
    )
    load_diameter: float | None = declare(
        LENGTH,
        "where a single gear is loaded (outer point of single contact)",
        JOB,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    loaded_flank: str | None = declare(CHOICE, "which flank (left)", JOB, words=["left", "right"])
    contact: bool = declare(SWITCH, "a pair's flanks press on each other", CONTACT)
    roll: tuple[float, ...] | str | None = declare(
        list_of(ANGLE, MOST_POSITIONS),
        "how far the pinion is turned anticlockwise from contact at the pitch point (0); several "
        "angles, or series for a whole pitch, give a job for each position",
        CONTACT,
        limits=TURNS,
        words=[SERIES],
    )
    positions: int | None = declare(
        COUNT, f"a series of so many ({USUAL_POSITIONS})", CONTACT, limits=(2, MOST_POSITIONS)
    )
    misalignment: float = declare_misalignment(CONTACT)
    solve: bool = declare(SWITCH, "run CalculiX on the job, and report its results", CONTACT)
    material: MaterialSpec = record(MaterialSpec)

    def _check(self) -> None:
        super()._check()
        self.refuse_twice("the load", "torque", "force")
        self.refuse_without(("torque", "force"), "load_diameter", "loaded_flank")
        self._check_contact()
        if self.has(name := "plane" if self.is_solid else "element_shape"):
            message = f"`{name}` has no effect with `dimension` {self.dimension}. Leave it out."
            raise InputError(message, name)

    def _check_contact(self) -> None:
        own = ["roll", "positions", "misalignment", "solve", "yield_strength"]
        own += [name for name in MaterialSpec.parameters() if name.startswith("mate_")]
        for name in (name for name in own if self.has(name) and not self.contact):
            message = f"`{name}` has no effect without `contact`. Add that, or leave it out."
            raise InputError(message, name)
        if self.contact and not self.is_job:
            self.require("torque")
        self.refuse_together(
            "contact", "load_diameter", because="conflict: the mate loads the tooth"
        )
        if self.contact and self.element_shape == "tetrahedra":
            message = "A `contact` job has hexahedra, which follow the line of contact."
            raise InputError(f"{message} Leave out `element_shape`.", "element_shape")
        if self.misalignment and not self.is_solid:
            message = "`misalignment` has no effect with `dimension` 2. Leave it out."
            raise InputError(message, "misalignment")
        if isinstance(self.roll, tuple):
            self.refuse_twice("the positions", "roll", "positions")

    @property
    def is_series(self) -> bool:
        """Whether the jobs are spread evenly through a pitch."""
        return self.roll == SERIES or bool(self.positions)

    @property
    def is_solid(self) -> bool:
        """Whether the mesh is in three dimensions."""
        return self.dimension == 3

    @property
    def is_job(self) -> bool:
        """Whether a load was given, so that a complete job is written."""
        return bool(self.torque or self.force)
