"""Every figure and check of a design, gathered."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import Any

from gearpump_cad.analysis.advice import tried, untried
from gearpump_cad.analysis.calibrated import calibration_check, with_failures_as_drawn
from gearpump_cad.analysis.checks import Check, problems, verdict_on
from gearpump_cad.analysis.curves import MeshCurves, mesh_curves
from gearpump_cad.analysis.figures import (
    BodyFigures,
    HardwareFigures,
    HelixFigures,
    InvoluteFigures,
    RotorFigures,
    StackFigures,
    body_figures,
    hardware_figures,
    helix_figures,
    involute_figures,
    rotor_figures,
    stack_figures,
)
from gearpump_cad.analysis.hydraulics.operation import (
    DELIVERY,
    Hydraulics,
    delivered_range,
    hydraulics,
)
from gearpump_cad.analysis.hydraulics.sealing import sealing_checks
from gearpump_cad.analysis.mechanics.bearings import (
    axial_check,
    bearing_checks,
    bearing_fit_check,
    rubbing_check,
)
from gearpump_cad.analysis.mechanics.binding import tolerance_check
from gearpump_cad.analysis.mechanics.clearance import Clearance, clearance, clearance_checks
from gearpump_cad.analysis.mechanics.containment import containment_checks
from gearpump_cad.analysis.mechanics.drive import drive_checks
from gearpump_cad.analysis.mechanics.hubs import (
    drive_end_check,
    hub_check,
    keyseat_check,
    motor_check,
    pin_hole_check,
    press_stress_check,
)
from gearpump_cad.analysis.mechanics.idler import idler_checks
from gearpump_cad.analysis.mechanics.materials import fluid_checks, temperature_check
from gearpump_cad.analysis.mechanics.stack import loaded_stack_checks, stack_checks
from gearpump_cad.analysis.mechanics.strength import Stresses, strength_checks, stresses
from gearpump_cad.analysis.mechanics.timing import timing_checks
from gearpump_cad.analysis.mechanics.walls import wall_checks
from gearpump_cad.analysis.notes import notes_on
from gearpump_cad.analysis.rating import Rating, highest_bar, rate, relief_check
from gearpump_cad.analysis.running.wetted import wetted_materials
from gearpump_cad.analysis.temperatures import at_their_worst, in_other_conditions
from gearpump_cad.analysis.trapping import quick_trapped_check
from gearpump_cad.analysis.workshop.inspection import Inspection, inspection
from gearpump_cad.analysis.workshop.machining import Machinability, as_cut_checks, machinability
from gearpump_cad.design.files import Source, as_design, in_shop_units
from gearpump_cad.design.model import Design
from gearpump_cad.design.operation import Operation
from gearpump_cad.display import ShownInNotebooks
from gearpump_cad.profiles.imported.figures import ImportFigures
from gearpump_cad.pump.flow import Flow
from gearpump_cad.pump.openings import ReliefFigures
from gearpump_cad.pump.pair import Pocket
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.pump.timing import TimingFigures
from gearpump_cad.pump.worst_case import WorstCase, end_range, tip_range
from gearpump_cad.standards.notation import Cc, Units, written_in

REPORT_FORMAT = 1


@dataclass(frozen=True)
class OperatingPoint(Hydraulics):
    stress_mpa: Stresses
    # within the tolerances; a report always has it
    delivered_range_lpm: tuple[float, float] | None = None


@dataclass(frozen=True, kw_only=True)
class OtherPoint(OperatingPoint):
    """One of the further duties, and how the pump runs at it."""

    name: str
    speed_rpm: float
    pressure_bar: float
    temperature_c: float
    viscosity_cst: float


@dataclass(frozen=True)
class Report(ShownInNotebooks):
    """The figures and checks of a design. A part that does not apply to it is None."""

    name: str
    rotor: RotorFigures
    housing: Pocket
    body: BodyFigures | None
    hardware: HardwareFigures | None
    flow: Flow | None
    clearance: Clearance
    involute: InvoluteFigures | None
    helix: HelixFigures | None
    stack: StackFigures | None
    imported: ImportFigures | None
    timing_gears: TimingFigures | None
    machining: Machinability
    inspection: Inspection
    tolerances: WorstCase
    operation: OperatingPoint | None
    rating: Rating | None
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    # in the output folder, from earlier jobs that do not belong with this one
    stale_files: tuple[str, ...] = ()
    relief: ReliefFigures | None = None
    design: Design | None = field(default=None, repr=False, compare=False)  # that was checked
    other_duties: tuple[OtherPoint, ...] = ()
    # each material that the fluid touches, with the parts that are made of it
    wetted: dict[str, tuple[str, ...]] = field(default_factory=dict, hash=False)

    @property
    def ok(self) -> bool:
        """No check failed. Warnings are allowed."""
        return all(check.ok for check in self.checks)

    @property
    def verdict(self) -> str:
        """One sentence on whether to go ahead."""
        return verdict_on(self.checks)

    @property
    def units(self) -> Units:
        """Those of its messages. Its figures are in the units that their names give, or in mm."""
        return self.design.machining.units if self.design else "mm"

    @property
    def curves(self) -> MeshCurves:
        """The flow, the path of contact, the sliding and the gap, against the driver's turn."""
        assert self.design
        return mesh_curves(Parts(self.design))

    def __str__(self) -> str:
        flow = ""
        if self.flow:
            with written_in(self.units):
                displacement = f"{Cc(self.flow.displacement_cc):.5g}/rev"
            flow = f"{displacement}, ripple {self.flow.ripple_words}. "
        return "\n".join([f"{self.name}: {flow}{self.verdict}", *problems(self.checks)])

    def check(self, name: str) -> Check:
        """Return the check of that name. Raise `KeyError` if it does not apply to this design."""
        return {check.name: check for check in self.checks}[name]

    def to_dict(self) -> dict[str, Any]:
        """Return the content of report.json."""
        figures = asdict(replace(self, design=None))
        del figures["design"]
        return {"format": REPORT_FORMAT, "ok": self.ok} | figures


@in_shop_units
def analyze(design: Design | Source) -> Report:
    """Work out a design's flow figures and run all its checks. This does not load CadQuery.

    :param design: A `Design`, the path of a design file, or a template's name.
    :return: The report. A failed check does not raise an error, so look at its `ok`.

    >>> report = analyze("lab-involute")
    >>> report.ok, round(report.clearance.tip_mm, 3)
    (True, 0.055)
    """
    return report_on(Parts(as_design(design)))


def report_on(pump: Parts, duty: Operation | None = None, *, try_advice: bool = True) -> Report:
    """Report on the parts at their design's duty, or at another `duty`.

    A search that only wants the verdict need not `try_advice`, which checks the design again for
    each remedy.
    """
    running = Running.of(pump, duty) if duty else Running.as_designed(pump)
    service = running.service if running else pump.design_service
    rotor = pump.rotor
    timing = pump.timing
    worst = pump.worst_case_in(service)
    machining, machining_checks = machinability(pump)
    fits = unloaded_checks(pump, running)
    checks = [*fits, tolerance_check(pump, worst, service), *machining_checks]
    operation = rating = None
    if running:
        operation, rating, loaded = at_its_duty(running, [*fits, *machining_checks])
        checks += loaded
    checked_again = partial(checks_of, duty=duty)
    return Report(
        design=running.design if running else pump.design,
        name=pump.design.name,
        rotor=rotor_figures(rotor),
        housing=pump.pocket,
        body=body_figures(pump),
        hardware=hardware_figures(pump),
        flow=pump.flow.figures if pump.flow else None,
        clearance=clearance(pump),
        involute=involute_figures(rotor),
        helix=helix_figures(pump),
        stack=stack_figures(pump, worst.tolerances_mm),
        imported=rotor.imported,
        timing_gears=timing.figures if timing else None,
        machining=machining,
        inspection=inspection(rotor, worst.tolerances_mm["profile"], pump.shop),
        tolerances=worst,
        operation=operation,
        rating=rating,
        checks=tried(checks, pump.design, checked_again) if try_advice else untried(checks),
        notes=tuple(notes_on(pump, running, rating)),
        relief=pump.openings.relief,
        other_duties=tuple(_other_points(running)) if running else (),
        wetted=wetted_materials(pump),
    )


def at_its_duty(
    running: Running, unchanging: list[Check]
) -> tuple[OperatingPoint | None, Rating | None, list[Check]]:
    """Return the operating point, the rating and their checks.

    `unchanging` are the checks that no pressure changes. They limit the rating too.
    """
    point, checks = over_the_range(running)
    if not point:
        return None, None, checks
    rating = _rating(running, unchanging)
    if rating.pressure_bar >= running.duty.pressure_bar:
        checks.append(relief_check(rating, highest_bar(running)))
    if running.calibration:
        checks.append(calibration_check(running))
    return replace(point, delivered_range_lpm=delivered_range(running, point)), rating, checks


def _other_points(running: Running) -> Iterator[OtherPoint]:
    for at in running.others:
        point, _ = operating_point(at)
        if point and at.other:
            yield OtherPoint(
                **vars(replace(point, delivered_range_lpm=delivered_range(at, point))),
                name=at.other.name,
                speed_rpm=at.duty.speed_rpm,
                pressure_bar=at.duty.pressure_bar,
                temperature_c=at.temperature_c,
                viscosity_cst=at.duty.viscosity_cst,
            )


def checks_of(design: Design, duty: Operation | None = None) -> list[Check]:
    """Return every check that can fail, with its remedies left out."""
    pump = Parts(design)
    running = Running.of(pump, duty) if duty else Running.as_designed(pump)
    service = running.service if running else pump.design_service
    return [
        *unloaded_checks(pump, running),
        tolerance_check(pump, pump.worst_case_in(service), service),
        *as_cut_checks(pump),
        *(over_the_range(running)[1] if running else ()),
    ]


def over_the_range(running: Running) -> tuple[OperatingPoint | None, list[Check]]:
    """Return the figures at the running temperature, and each check at the temperature at which it
    is worst.
    """
    point, checks = operating_point(running)
    return point, at_their_worst(
        checks, in_other_conditions(running), lambda at: operating_point(at)[1]
    )


def operating_point(running: Running) -> tuple[OperatingPoint | None, list[Check]]:
    point, checks = _loaded(running)
    if running.calibration:
        checks = with_failures_as_drawn(checks, _loaded(running.calibrated(None))[1])
    return point, checks


def _loaded(running: Running) -> tuple[OperatingPoint | None, list[Check]]:
    """Return the operating point, and the checks of the parts under its loads."""
    pump = running.parts
    is_ours = not pump.design.body.existing
    hardware = pump.body.hardware
    loads, checks = hydraulics(running) if running.displaces else (None, [])
    checks += containment_checks(running)
    checks += fluid_checks(running)
    if not loads:
        return None, checks
    found = stresses(running, loads)
    torque = loads.shaft_torque
    checks += [
        *strength_checks(pump, found),
        hub_check(running, torque),
        axial_check(running, loads),
    ]
    if running.squeeze:
        checks.append(quick_trapped_check(running, running.squeeze))
    if pump.stack:
        checks += loaded_stack_checks(running, pump.stack, torque)
    checks += bearing_checks(running) if is_ours else [rubbing_check(running)]
    if pump.design.idler:
        checks += idler_checks(running, pump.sides[1])
    if hardware:
        checks.append(drive_end_check(pump, hardware, torque))
    if hardware and hardware.face and hardware.face.motor_torque:
        checks.append(motor_check(hardware.face, torque))
    return OperatingPoint(**vars(loads), stress_mpa=found), checks


def _rating(running: Running, unchanging: list[Check]) -> Rating:
    pump = running.parts
    worst = pump.worst_case_in(running.service)

    def limits(check: Check, at: Running) -> bool:
        # A hose's valve opens far over the duty, and an idling pump may never reach the rating.
        # Leakage harms neither of them.
        return check.rule is not DELIVERY or not (pump.has_barbs or at.other)

    def checks_at(pressure_bar: float) -> Iterator[Check]:
        yield from unchanging
        loaded = running.at(pressure_bar=pressure_bar)
        for at in (loaded, *in_other_conditions(loaded)):
            yield from (check for check in operating_point(at)[1] if limits(check, at))
        service = loaded.service
        tip = tip_range(pump, pump.fits, service)
        end = end_range(pump, pump.fits, service)
        yield tolerance_check(pump, replace(worst, tip=tip, end=end), service)

    return rate(running, checks_at)


def unloaded_checks(pump: Parts, running: Running | None) -> list[Check]:
    limits = pump.fits.limits
    design = pump.design
    service = running.service if running else pump.design_service
    checks = [
        *clearance_checks(pump, pump.worst_case_in(service), service.has_duty),
        *drive_checks(pump, service.has_duty),
        *sealing_checks(pump),
        *(stack_checks(pump, pump.stack, limits) if pump.stack else ()),
        *(timing_checks(pump.timing, limits) if pump.timing else ()),
    ]
    if pump.has_our_body:
        checks += wall_checks(pump.body)
    if not design.body.existing:
        checks += filter(
            None,
            (
                bearing_fit_check(pump, pump.driver.bearing) if pump.shafts else None,
                keyseat_check(pump),
            ),
        )
    if hole := pump.driver.rotor.radial_hole:
        checks.append(pin_hole_check(pump, hole))
    # With an operating point, the hub's check counts the torque too.
    if (fit := pump.press_fit("driver", service.temperatures)) and not (running and pump.flow):
        checks.append(press_stress_check(pump, fit))
    return [*checks, temperature_check(pump, running)]
