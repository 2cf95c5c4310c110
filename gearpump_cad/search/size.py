"""Pumps for a duty."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from math import ceil, pi, radians
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from gearpump_cad.analysis.layout import lay_out
from gearpump_cad.analysis.operation import operating_point
from gearpump_cad.analysis.pump import Pump
from gearpump_cad.analysis.report import Report, report_on
from gearpump_cad.design.model import Design, Housing, Rotor
from gearpump_cad.design.options import Operation
from gearpump_cad.design.standards import (
    MODULES,
    SMALLEST_KEYED_SHAFT,
    usual_end_clearance,
    usual_flank_clearance,
    usual_tip_clearance,
)
from gearpump_cad.design.table import Length, Number, Table
from gearpump_cad.errors import DesignError
from gearpump_cad.profiles.involute import shift_without_undercut
from gearpump_cad.profiles.involute_math import InvoluteGear

LEAST_EFFICIENCY = 0.5
MOST_TIP_SPEED = 20  # m/s; beyond it the tooth spaces do not fill
CENTER_DISTANCES = (8, 400)
_ASPECTS = (0.8, 0.6, 0.45, 0.33, 0.22, 0.15)  # width over tip diameter
_SHAFTS = (
    2,
    3,
    4,
    5,
    6,
    8,
    10,
    12,
    14,
    15,
    17,
    20,
    22,
    25,
    28,
    30,
    35,
    40,
    45,
    50,
    60,
    70,
    80,
    100,
    120,
    150,
    200,
)
# Warnings about how a pump runs, rather than about how to make it.
_RUNNING = ("delivery", "laminar_gaps", "port_velocity", "tolerances", "contact_ratio", "drive", "bore_wall")


class _Kind(NamedTuple):
    profile: str
    teeth: int
    wrap: float | None = None

    @property
    def addendum(self) -> float:
        """As a share of the pitch radius."""
        return (1.85 if self.profile == "involute" else 1.3) / self.teeth


_KINDS = (
    _Kind("involute", 12),
    _Kind("involute", 14),
    _Kind("involute", 10),
    _Kind("arc", 7),
    _Kind("arc", 7, 1),
)


class _Request(Table):
    flow_lpm: Annotated[Number, Field(ge=1e-4, le=1e6)]
    max_size: Length | None = None


@dataclass(frozen=True)
class Proposal:
    """A pump that meets the duty. `size_mm` is the housing with its cover, along X, Y and Z."""

    design: Design
    report: Report
    port_diameter: float
    size_mm: tuple[float, float, float]

    @property
    def running_warnings(self) -> int:
        return sum(check.status == "warn" and check.name in _RUNNING for check in self.report.checks)

    def to_dict(self) -> dict[str, Any]:
        report, rotor = self.report, self.design.rotor
        assert report.flow and report.operation
        return {
            "profile": rotor.profile,
            "teeth": rotor.teeth,
            "center_distance": report.housing.center_distance,
            "width": rotor.width,
            "shaft_diameter": rotor.bore_diameter,
            "port_diameter": self.port_diameter,
            "size_mm": self.size_mm,
            **asdict(report.flow),
            "delivered_lpm": report.operation.delivered_lpm,
            "volumetric_efficiency": report.operation.volumetric_efficiency,
            "clearance": asdict(report.clearance),
            "warnings": [check.message for check in report.checks if check.status == "warn"],
            "design": self.design.model_dump(mode="json", exclude_unset=True),
        }


@dataclass(frozen=True)
class Sizing:
    """`candidates` is best first. If it is empty, `reason` says why."""

    candidates: tuple[Proposal, ...]
    reason: str | None

    @property
    def best(self) -> Proposal | None:
        return self.candidates[0] if self.candidates else None

    def to_dict(self) -> dict[str, Any]:
        candidates = [candidate.to_dict() for candidate in self.candidates]
        return {
            "candidates": candidates,
            "best": candidates[0] if candidates else None,
            "reason": self.reason,
        }


class _Unsuitable(Exception):
    """One trial pump does not meet the duty."""


def size(
    flow_lpm: float,
    speed_rpm: float,
    pressure_bar: float,
    *,
    viscosity_cst: float = 46,
    density_kg_m3: float = 870,
    max_size: float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Sizing:
    """Propose pumps that deliver a flow after leakage and fail no check.

    `max_size` limits each side of the housing with its cover, in mm.
    """
    request = _Request(flow_lpm=flow_lpm, max_size=max_size)
    duty = Operation(
        speed_rpm=speed_rpm,
        pressure_bar=pressure_bar,
        viscosity_cst=viscosity_cst,
        density_kg_m3=density_kg_m3,
    )
    found: list[Proposal] = []
    reasons: list[str] = []
    for done, kind in enumerate(_KINDS, 1):
        proposals: list[Proposal] = []
        for distance in _center_distances(kind, request.flow_lpm, duty):
            try:
                proposals.append(_propose(kind, distance, request, duty))
            except (_Unsuitable, DesignError) as error:
                reasons.append(str(error))
            if proposals and not proposals[-1].running_warnings:
                break
        found += sorted(proposals, key=_rank)[:1]
        if progress:
            progress(done, len(_KINDS))
    return Sizing(tuple(sorted(found, key=_rank)), None if found else f"No pump meets this duty. {reasons[0]}")


def _rank(proposal: Proposal) -> tuple[float, ...]:
    """Sound running first, then ease of making, then the least power lost to leakage."""
    report = proposal.report
    assert report.operation
    harder = report.timing_gears is not None, not report.machining.three_axis
    return proposal.running_warnings, *harder, -report.operation.volumetric_efficiency


def _center_distances(kind: _Kind, flow_lpm: float, duty: Operation) -> Iterator[float]:
    """From a compact, wide rotor to a large, narrow one."""
    tip = 1 + kind.addendum
    volume = flow_lpm * 1e6 / duty.speed_rpm / 0.85
    distances = (2 * (volume / (4 * pi * aspect * tip * (tip**2 - 1))) ** (1 / 3) for aspect in _ASPECTS)
    yield from dict.fromkeys(max(distance, CENTER_DISTANCES[0]) for distance in distances)


def _propose(kind: _Kind, distance: float, request: _Request, duty: Operation) -> Proposal:
    if distance > CENTER_DISTANCES[1]:
        raise _Unsuitable(
            f"It needs a centre distance over {CENTER_DISTANCES[1]} mm: use more speed, or several pumps."
        )
    design = _first_draft(kind, distance, request.flow_lpm, duty)
    tip_speed = (design.rotor.tip_diameter or 0) / 1000 * pi * duty.speed_rpm / 60
    if tip_speed > MOST_TIP_SPEED:
        raise _Unsuitable(f"The tips would run at {tip_speed:.0f} m/s, too fast to fill: use less speed.")
    pump = _widened(design, request.flow_lpm)
    layout = lay_out(pump)
    height = layout.floor + pump.pocket.depth + layout.cover_thickness
    outside = 2 * layout.half_width, 2 * layout.half_width + layout.center_distance, height
    if request.max_size and max(outside) > request.max_size:
        raise _Unsuitable(f"A compact one is {max(outside):.0f} mm long: raise the size limit, or use more speed.")

    if _overloaded(pump) & {"root_stress", "contact_stress", "key_stress"}:
        pump = Pump(pump.design.replace(materials={"rotor": "hardened-steel"}))
    if "key_stress" in _overloaded(pump) and not pump.design.timing_gears:
        pump = Pump(pump.design.replace(rotor=pump.design.rotor.replace(keyway=False)))
    if names := _overloaded(pump):
        raise _Unsuitable(f"The {min(names).replace('_', ' ')} is over the limit for steel: use less pressure.")
    report = report_on(pump)
    for check in report.checks:
        if check.status == "fail":
            raise _Unsuitable(check.message)
    return Proposal(pump.design, report, layout.port_diameter, outside)


def _overloaded(pump: Pump) -> set[str]:
    return {check.name for check in operating_point(pump, lay_out(pump))[1] if check.status == "fail"}


def _first_draft(kind: _Kind, distance: float, flow_lpm: float, duty: Operation) -> Design:
    gap, keys = usual_flank_clearance(distance), {}
    if kind.profile == "involute":
        module = min(MODULES, key=lambda module: abs(module - distance / (kind.teeth + 0.6)))
        gear = InvoluteGear(kind.teeth, module, radians(20))
        gear = replace(gear, shift=ceil(100 * shift_without_undercut(gear, 1.25)) / 100)
        distance = ceil(100 * gear.center_distance(0)) / 100
        tip = 2 * min(
            gear.radius_at_height(1),
            distance - gear.radius_at_height(-1.1),
            gear.pointed_radius - gap - 0.1 * module,
        )
        keys = {"module": module, "profile_shift": gear.shift}
    else:
        distance = round(distance * 2) / 2
        tip = distance * (1 + kind.addendum) - gap
    tip = round(tip, 2)
    root_diameter = 2 * distance - tip - 0.05 * distance
    shaft = max(shaft for shaft in _SHAFTS if shaft <= 0.68 * root_diameter)
    rotor = Rotor(
        profile=kind.profile,
        teeth=kind.teeth,
        tip_diameter=tip,
        width=max(round(flow_lpm * 1e6 / duty.speed_rpm / (pi / 2 * (tip**2 - distance**2)), 1), 1),
        flank_clearance=round(gap * (1.4 if kind.wrap else 1), 3),
        bore_diameter=shaft,
        keyway=shaft > SMALLEST_KEYED_SHAFT,
        wrap=kind.wrap,
        **keys,
    )
    return Design(
        name=f"{flow_lpm:g} L/min at {duty.pressure_bar:g} bar and {duty.speed_rpm:g} rpm",
        housing=Housing(center_distance=distance, bore_diameter=round(tip + 2 * usual_tip_clearance(tip), 3)),
        rotor=rotor,
        operation=duty,
        timing_gears=None if kind.profile == "involute" or kind.wrap else {},
    )


def _widened(design: Design, flow_lpm: float) -> Pump:
    """Widen the rotors until they make up for the leakage."""
    assert design.housing and design.rotor.tip_diameter
    width = design.rotor.width
    for _ in range(12):
        housing = design.housing.replace(depth=round(width + usual_end_clearance(width), 3))
        pump = Pump(design.replace(housing=housing, rotor=design.rotor.replace(width=width)))
        point, _ = operating_point(pump, lay_out(pump))
        assert point
        if point.volumetric_efficiency < LEAST_EFFICIENCY:
            break
        if point.delivered_lpm >= flow_lpm:
            return pump
        width = ceil(10 * width * flow_lpm / point.delivered_lpm) / 10
    raise _Unsuitable("Over half of the flow would leak back: use more speed, less pressure or a thicker fluid.")
