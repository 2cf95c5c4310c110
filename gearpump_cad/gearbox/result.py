"""A reducer's figures and checks."""

from dataclasses import asdict, dataclass, field
from math import prod
from typing import Any

from gearpump_cad.analysis.checks import Check
from gearpump_cad.analysis.mechanics.accuracy import ACCURACY_GRADE
from gearpump_cad.analysis.workshop.stock import bar_for
from gearpump_cad.design.options import Prices
from gearpump_cad.gearbox.search import KINDS
from gearpump_cad.gearbox.stage import Stage, StageFigures
from gearpump_cad.standards.catalogue import METRIC
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.units import KG_PER_LITRE, KILOGRAM

NOT_DESIGNED = "Shafts, bearings and the case are not designed."
_NOTES = (
    NOT_DESIGNED,
    "The teeth are rated by method B of ISO 6336 for long life in oil, at accuracy grade "
    f"{ACCURACY_GRADE}. Scuffing, wear and heating are left out. "
    "The limits hold only for the grade of material on the drawings.",
    "A gear with a bore is assumed to overhang a steel shaft's bearing by one diameter of that "
    "shaft. Its fixing carries the torque, but does not hold it along the shaft.",
)


@dataclass(frozen=True)
class MaterialOption:
    """The reducer as sized anew for one material.

    Mass is of the solid gears, and cost of their stock.
    """

    material: str
    center_distances: tuple[float, ...]
    mass_kg: float
    stock_cost: float
    outside_diameters: tuple[float, ...] = ()  # of each stage's largest gear


@dataclass(frozen=True)
class Reducer:
    """`stages` has the input's first.

    If it is empty, `reason` says why. `materials` is cheapest first.
    """

    power_kw: float
    input_rpm: float
    material: str
    stages: tuple[StageFigures, ...]
    materials: tuple[MaterialOption, ...]
    checks: tuple[Check, ...]
    reason: str | None = None
    stale_files: tuple[str, ...] = ()
    # the stages from which the figures were taken
    sized: tuple[Stage, ...] = field(default=(), repr=False)
    kind: str = "spur"

    @property
    def ok(self) -> bool:
        return bool(self.stages) and all(check.ok for check in self.checks)

    @property
    def ratio(self) -> float | None:
        return prod(stage.ratio for stage in self.sized) if self.sized else None

    @property
    def output_rpm(self) -> float | None:
        return self.input_rpm / self.ratio if self.ratio else None

    @property
    def efficiency(self) -> float | None:
        return prod(stage.efficiency for stage in self.stages) if self.stages else None

    def to_dict(self) -> dict[str, Any]:
        plain = (
            "ok",
            "reason",
            "kind",
            "power_kw",
            "input_rpm",
            "output_rpm",
            "ratio",
            "efficiency",
            "material",
            "stale_files",
        )
        lists = {
            name: list(map(asdict, getattr(self, name)))
            for name in ("stages", "materials", "checks")
        }
        return (
            {name: getattr(self, name) for name in plain}
            | lists
            | {"notes": [*_NOTES, *KINDS[self.kind].notes]}
        )


def material_option(stages: list[Stage], prices: Prices) -> MaterialOption:
    name = stages[0].material
    gears = [gear for stage in stages for gear in stage.gears]
    mass = sum(gear.volume for gear in gears) * MATERIALS[name].density * KG_PER_LITRE
    stock = sum(bar_for(gear.outside_diameter, gear.width, METRIC).volume for gear in gears)
    distances = tuple(stage.center_distance for stage in stages)
    outsides = tuple(
        round(max(gear.outside_diameter for gear in stage.gears), 1) for stage in stages
    )
    return MaterialOption(
        name, distances, mass / KILOGRAM, stock * prices.per_mm3(MATERIALS[name]), outsides
    )
