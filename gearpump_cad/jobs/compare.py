"""Designs side by side."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearpump_cad.analysis.report import Report, report_on
from gearpump_cad.design.duty import duty_of, refuse_unused_duty
from gearpump_cad.design.files import Source, as_design
from gearpump_cad.design.model import Design
from gearpump_cad.display import ShownInNotebooks
from gearpump_cad.errors import DesignError
from gearpump_cad.files.atomic import refuse_existing, write_file
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import written_in

if TYPE_CHECKING:
    from gearpump_cad.analysis.simulation import Simulation


@dataclass(frozen=True, kw_only=True)
class SimulatedReport(Report):
    """A report with its simulation. Its checks include those of the simulation."""

    simulation: "Simulation"

    def to_dict(self) -> dict[str, Any]:
        report = Report(
            **{name: value for name, value in vars(self).items() if name != "simulation"}
        )
        return report.to_dict() | {"simulation": self.simulation.to_dict()}


class Comparison(ShownInNotebooks, list[Report]):
    """A list of reports, which a notebook shows side by side."""

    @property
    def ok(self) -> bool:
        return all(report.ok for report in self)

    def to_dict(self) -> dict[str, Any]:
        return {"ok": self.ok, "designs": [report.to_dict() for report in self]}


def compare(
    designs: Iterable[Design | Source],
    page: Source | None = None,
    *,
    overwrite: bool = False,
    simulated: bool = False,
    speed_rpm: float | None = None,
    pressure_bar: float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Comparison:
    """Check several designs, so that they can be set side by side.

    :param designs: A list of designs, paths of design files, or templates' names.
    :param page: The path of an HTML page that has their figures in one table and their curves in
        the same plots, in the units of the first design.
        If it is None, nothing is written.
    :param overwrite: Whether to replace the page if it exists.
    :param simulated: Whether to simulate each design too. A design without an operating point takes
        that of the first design that has one.
    :param speed_rpm: The speed of the simulations, in place of each design's. It needs `simulated`.
    :param pressure_bar: The pressure of the simulations, in place of each design's. It needs
        `simulated`.
    :param progress: A function that is called with the number of simulations that are done, and
        their total.
    :return: The reports, in the order of the designs. With `simulated`, each has a `simulation`,
        and the one with the least simulated ripple comes first.
    :raises DesignError: If a design is not valid or cannot be simulated, or if the page may not be
        replaced.

    >>> import gearpump_cad as gp
    >>> [report.rotor.teeth for report in gp.compare(["lab-involute", "lab-sine"])]
    [10, 5]
    """
    if isinstance(designs, str | Path | Design) or not (
        loaded := [as_design(design) for design in designs]
    ):
        raise DesignError("designs: give a list of one or more designs.")
    refuse_unused_duty(simulated, speed_rpm, pressure_bar)
    if page is not None and not overwrite:
        refuse_existing(Path(page))
    with written_in(loaded[0].machining.units):
        if simulated:
            ranked = _ranked(loaded, speed_rpm, pressure_bar, progress)
            pumps = [report.simulation.run.pump for report in ranked]
            reports = list[Report](ranked)
        else:
            pumps = [Parts(design) for design in loaded]
            reports = [report_on(pump) for pump in pumps]
        if page is not None:
            from gearpump_cad.paper.pages.comparison import comparison_page

            write_file(
                Path(page),
                comparison_page(pumps, reports, simulations_of(reports)).encode(),
                overwrite=overwrite,
            )
    return Comparison(reports)


def simulations_of(reports: Iterable[Report]) -> list["Simulation"]:
    return [report.simulation for report in reports if isinstance(report, SimulatedReport)]


def _ranked(
    designs: list[Design],
    speed_rpm: float | None,
    pressure_bar: float | None,
    progress: Callable[[int, int], None] | None,
) -> list[SimulatedReport]:
    """Simulate the designs, and sort them by ripple.

    One without an operating point takes the first that there is.
    """
    from gearpump_cad.analysis.simulation import simulated

    shared = next((design.operation for design in designs if design.operation), None)
    reports = []
    for done, design in enumerate(designs):
        if progress:
            progress(done, len(designs))
        duty = duty_of(design, speed_rpm, pressure_bar, shared)
        pump = Parts(design)
        try:
            found = simulated(Running.of(pump, duty))
        except DesignError as error:
            raise DesignError(f"{design.name}: {error}") from None
        report = report_on(pump, duty)
        checks = {check.name: check for check in (*report.checks, *found.checks)}
        reports.append(
            SimulatedReport(
                **vars(replace(report, checks=tuple(checks.values()))), simulation=found
            )
        )
    return sorted(reports, key=lambda report: report.simulation.ripple_percent)
