"""What `size` returns."""

from dataclasses import asdict, dataclass
from typing import Any

from gearpump_cad.analysis.report import Report
from gearpump_cad.analysis.workshop.machining import REACH, is_easy_to_mill
from gearpump_cad.design.model import Design
from gearpump_cad.design.operation import Operation
from gearpump_cad.display import ShownInNotebooks
from gearpump_cad.standards.cutting import CUTTER_REACH


@dataclass(frozen=True)
class Proposal:
    """A pump that meets the duty. `size_mm` is the housing with its cover, along X, Y and Z."""

    design: Design
    report: Report
    port_diameter: float
    size_mm: tuple[float, float, float]
    duty: Operation
    simulated_ripple_percent: float | None = None  # only when the ripple is limited

    @property
    def ok(self) -> bool:
        return self.report.ok

    @property
    def ripple_percent(self) -> float:
        """The simulated ripple if there is one, and otherwise the kinematic one."""
        assert self.report.flow
        simulated = self.simulated_ripple_percent
        return self.report.flow.ripple_percent if simulated is None else simulated

    @property
    def efficiency(self) -> float:
        """The volumetric one."""
        assert self.report.operation
        return self.report.operation.volumetric_efficiency

    @property
    def running_warnings(self) -> int:
        return sum(
            check.status == "warn" and check.rule.concerns == "running"
            for check in self.report.checks
        )

    @property
    def excess_reach(self) -> float:
        """By how many diameters the teeth's cutter is longer than a stiff one."""
        reaches = (check.value or 0 for check in self.report.checks if check.rule is REACH)
        return max(next(reaches, 0) - CUTTER_REACH, 0)

    @property
    def drawbacks(self) -> tuple[bool, int]:
        """A pump that a small mill can make comes before one with fewer warnings about how it
        runs.
        """
        return not is_easy_to_mill(self.report.checks), self.running_warnings

    def to_dict(self) -> dict[str, Any]:
        report = self.report
        rotor = self.design.rotor
        assert report.flow and report.operation
        return {
            "profile": rotor.profile,
            "teeth": rotor.teeth,
            "slices": rotor.slices,
            "center_distance": report.housing.center_distance,
            "width": rotor.width,
            "shaft_diameter": rotor.bore_diameter,
            "fixing": rotor.fixing_name,
            "cutter_diameter_mm": report.machining.cutter_diameter_mm,
            "materials": self.design.materials.model_dump(),
            "rating": asdict(report.rating) if report.rating else None,
            "port_diameter": self.port_diameter,
            "size_mm": self.size_mm,
            **asdict(report.flow),
            "simulated_ripple_percent": self.simulated_ripple_percent,
            "delivered_lpm": report.operation.delivered_lpm,
            "volumetric_efficiency": report.operation.volumetric_efficiency,
            "clearance": asdict(report.clearance),
            "warnings": [check.message for check in report.checks if check.status == "warn"],
            "design": self.design.model_dump(mode="json", exclude_unset=True),
        }


@dataclass(frozen=True)
class Sizing(ShownInNotebooks):
    """`candidates` is best first. If it is empty, `reason` says why."""

    candidates: tuple[Proposal, ...]
    reason: str | None
    notes: tuple[str, ...] = ()  # on finer work, and on what the base states and was not kept

    @property
    def ok(self) -> bool:
        """Whether a pump was found."""
        return bool(self.candidates)

    @property
    def best(self) -> Proposal | None:
        return self.candidates[0] if self.candidates else None

    @property
    def quietest(self) -> Proposal | None:
        """Where a helix and a stack both have no kinematic ripple, the helix is the quieter under
        pressure.
        """
        return min(
            self.candidates,
            key=lambda candidate: (
                round(candidate.ripple_percent, 2),
                candidate.report.stack is not None,
            ),
            default=None,
        )

    def to_dict(self) -> dict[str, Any]:
        candidates = [candidate.to_dict() for candidate in self.candidates]
        return {
            "ok": self.ok,
            "candidates": candidates,
            "best": candidates[0] if candidates else None,
            "quietest": self.quietest.to_dict() if self.quietest else None,
            "reason": self.reason,
            "notes": list(self.notes),
        }
