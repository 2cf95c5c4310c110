"""What is found about the rotors in a housing that the user modelled."""

from dataclasses import asdict, dataclass, field, replace
from typing import Any

from gearpump_cad.analysis.checks import Check, problems
from gearpump_cad.analysis.rating import Rating
from gearpump_cad.analysis.report import OperatingPoint
from gearpump_cad.design.decisions import units_of
from gearpump_cad.display import ShownInNotebooks
from gearpump_cad.pump.openings import ReliefFigures
from gearpump_cad.standards.notation import Lpm, Mm, Nm, Size, written_in
from gearpump_cad.survey.clearances import Interference
from gearpump_cad.survey.housing import Survey
from gearpump_cad.survey.placement import Point


@dataclass(frozen=True)
class HousingFit(ShownInNotebooks):
    """Places are in the housing's own frame. `axes` are where the axes meet the pocket's floor."""

    axes: tuple[Point, Point]
    direction: Point
    center_distance: float
    tip_mm: float
    tip_place: Point
    axial_mm: float
    flank_mm: float
    interferences: tuple[Interference, ...]
    checks: tuple[Check, ...]
    notes: tuple[str, ...] = ()
    # These three are as in a `Report`, for the housing as it was measured.
    relief: ReliefFigures | None = None
    operation: OperatingPoint | None = None
    rating: Rating | None = None
    # under the name of each check that objects
    places: dict[str, tuple[Point, ...]] = field(default_factory=dict, hash=False)
    # The rotors turn, and neither a port is shut nor the outlet joined to the inlet.
    can_run: bool = True
    survey: Survey | None = field(default=None, repr=False, compare=False)

    @property
    def verdict(self) -> str:
        if not self.ok:
            if self.survey and self.survey.rotors_turn:
                return "The rotors go in, but the housing fails as a pump."
            return "The rotors do not fit."
        if any(check.status == "warn" for check in self.checks):
            return "The rotors go in, but read the warnings."
        return "The rotors fit."

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    @property
    def figures(self) -> dict[str, str]:
        """The main figures in words, each under its label."""
        gaps = (
            f"tip {Size(self.tip_mm):z.3f}, end {Size(self.axial_mm):z.3f}, flank "
            f"{Mm(self.flank_mm):z.3f}"
        )
        rows = {"Clearance": gaps}
        if relief := self.relief:
            rows["Relief grooves"] = (
                f"from {Mm(relief.inlet_edge_mm):z.2f} on the inlet's side and "
                f"{Mm(relief.outlet_edge_mm):z.2f} on the outlet's, {Mm(relief.depth_mm)} deep"
            )
        if point := self.operation:
            rows["Estimate"] = f"{Lpm(point.delivered_lpm):.4g}, {Nm(point.shaft_torque_nm):.3g}"
        if self.rating:
            rows["Rating"] = self.rating.words
        return rows

    def check(self, name: str) -> Check:
        """Return the check of that name. Raise `KeyError` if it does not apply."""
        return {check.name: check for check in self.checks}[name]

    def __str__(self) -> str:
        with written_in(units_of(self.survey.pump.design if self.survey else None)):
            rating = [self.rating.words] if self.rating else []
        return "\n".join([self.verdict, *problems(self.checks), *rating, *self.notes])

    def to_dict(self) -> dict[str, Any]:
        found = [
            {k: v for k, v in vars(interference).items() if k != "solid"}
            for interference in self.interferences
        ]
        figures = asdict(replace(self, interferences=(), survey=None))
        del figures["survey"]
        return {"ok": self.ok} | figures | {"interferences": found}
