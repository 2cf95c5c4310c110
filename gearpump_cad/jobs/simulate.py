"""From a design to its chamber pressures, with their page and tables."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count, product
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearpump_cad.analysis.checks import Check
from gearpump_cad.analysis.hydraulics.sealing import RELIEF_EDGES
from gearpump_cad.analysis.report import report_on
from gearpump_cad.analysis.simulation import STEPS, Simulation, mesh_shape, simulation_of, swept
from gearpump_cad.analysis.trapping import TRAPPED_PRESSURE
from gearpump_cad.design.duty import duty_of
from gearpump_cad.design.editing import set_lengths
from gearpump_cad.design.files import Source, as_design, in_shop_units, load
from gearpump_cad.design.model import Design
from gearpump_cad.design.operation import Operation
from gearpump_cad.errors import DesignError
from gearpump_cad.export.simulation_csv import write_simulation_csv
from gearpump_cad.files.atomic import staging
from gearpump_cad.jobs.folder import Folder
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.search import grooves

if TYPE_CHECKING:
    from gearpump_cad.survey.result import HousingFit

_SHARES = (0.25, 0.5, 1, 1.5)  # of the duty's speed and pressure, in a sweep that names none
_SWEEP_STEPS = 90
_MOST_POINTS = 400


@in_shop_units
def simulate(
    design: Design | Source,
    folder: Source | None = None,
    *,
    speed_rpm: float | None = None,
    pressure_bar: float | None = None,
    steps: int = STEPS,
    tune_grooves: bool = False,
    sweep: bool = False,
    speeds: Sequence[float] = (),
    pressures: Sequence[float] = (),
    progress: Callable[[int, int], None] | None = None,
    force: bool = False,
    housing: Any = None,
    inlet: Sequence[float] | None = None,
) -> Simulation:
    """Solve for the pressure in each chamber as the rotors turn.

    This does not load CadQuery, unless there is a `housing`.

    :param design: A design, the path of a design file, or a template's name.
    :param folder: A folder for the page, the JSON and the CSV tables. If it is None, nothing is
        written.
    :param speed_rpm: The speed, in place of the design's.
    :param pressure_bar: The rise in pressure from inlet to outlet, in place of the design's. A
        design without an operating point needs both this and `speed_rpm`.
    :param steps: The number of steps over one tooth pitch.
    :param tune_grooves: Whether to search for the best edges of the relief grooves first. The
        result's `design` then has the new edges. No design file is changed.
    :param sweep: Whether to add a map over speed and pressure. Giving `speeds` or `pressures` adds
        it too.
    :param speeds: The speeds of the map, in rpm. By default they are 0.25, 0.5, 1 and 1.5 times the
        speed.
    :param pressures: The pressures of the map, in bar. By default they are the same multiples of
        the pressure.
    :param progress: A function that is called with the number of steps of the job that are done,
        and their total.
    :param force: Whether to replace files in the folder that no job wrote.
    :param housing: Your own housing to run in, with its ports and grooves as they are drawn. It is
        a Workplane, a Shape, an Assembly, or the path of a STEP or STL file.
    :param inlet: A point (x, y, z) in that housing's inlet, as for `check_fit`.
    :return: The flow, the ripple, the extreme pressures and the checks, which include the design's
        own failed checks.
    :raises DesignError: If the design cannot be simulated, if the solver does not converge, or if a
        file of the user's would be replaced.

    >>> import gearpump_cad as gp
    >>> found = gp.simulate("lab-sine", speed_rpm=1500, pressure_bar=20, steps=30)
    >>> 0 < found.volumetric_efficiency < 1
    True
    """
    pump = Parts(as_design(design))
    duty = duty_of(pump.design, speed_rpm, pressure_bar)
    duties = _grid(duty, speeds, pressures) if sweep or len(speeds) or len(pressures) else []
    fit = None
    if housing is not None:
        pump, fit = _in_housing(pump, housing, duty, inlet, tune_grooves)
    elif inlet is not None:
        raise DesignError("inlet: that is a point in a housing. Give --housing, or leave it out.")
    shape = mesh_shape(pump, steps)
    done = count(1)
    total = 1 + len(duties) + (grooves.TRIES if tune_grooves else 0)

    def advance() -> None:
        if progress:
            progress(next(done), total)

    if tune_grooves:
        pump = grooves.tuned(pump, duty, advance)
    found = simulation_of(Running.of(pump, duty), shape, steps)
    points = []
    for other in duties:
        advance()
        points.append(swept(Running.of(pump, other), shape, min(steps, _SWEEP_STEPS)))
    advance()
    if fit:
        own = [c for c in fit.checks if c.status != "pass" and c.rule is not TRAPPED_PRESSURE]
        found = replace(found, housing_notes=fit.notes)
    else:
        own = [check for check in report_on(pump, duty).checks if _bears_on_a_simulation(check)]
    found = replace(found, checks=(*found.checks, *own), sweep=tuple(points))
    if folder is None:
        return found
    return _written(found, Folder(Path(folder), "simulate", pump), force)


def _in_housing(
    made: Parts, housing: Any, duty: Operation, inlet: Sequence[float] | None, tune_grooves: bool
) -> tuple[Parts, "HousingFit"]:
    if tune_grooves:
        raise DesignError(
            "tune_grooves: a modelled housing keeps its grooves as they are drawn. "
            "Leave out --housing to find better ones."
        )
    from gearpump_cad.survey.fit import fit_in

    fit = fit_in(made, housing, duty, inlet=inlet)
    assert fit.survey
    if not fit.can_run:
        failure = next(check for check in fit.checks if not check.ok)
        raise DesignError(
            f"housing: the pump cannot run in it, as it fails the check {failure.name}. "
            f"{failure.message} Run gearpump fit to see all of its faults."
        )
    return fit.survey.pump, fit


def _bears_on_a_simulation(check: Check) -> bool:
    """Return whether a check of the design is shown with its simulation.

    The simulation has its own figure for the trapped pressure, which is better than the quick
    check's.
    """
    if check.rule is RELIEF_EDGES:
        return check.status != "pass"
    return check.status == "fail" and check.rule is not TRAPPED_PRESSURE


def save_grooves(tuned: Design, file: Path) -> None:
    """Write the grooves' edges to a design file.

    A file that had no housing gets the one that was derived for it.
    """
    assert tuned.housing
    keys = {"relief_inlet_edge", "relief_outlet_edge"} if load(file).housing else None
    set_lengths(file, "housing", tuned.housing.model_dump(include=keys, exclude_unset=True))


def _grid(duty: Operation, speeds: Sequence[float], pressures: Sequence[float]) -> list[Operation]:
    all_speeds, all_pressures = (
        dict.fromkeys(given if len(given) else [share * own for share in _SHARES])
        for given, own in ((speeds, duty.speed_rpm), (pressures, duty.pressure_bar))
    )
    if len(all_speeds) * len(all_pressures) > _MOST_POINTS:
        raise DesignError(
            f"speeds: with these pressures, that is over {_MOST_POINTS} points. Give fewer."
        )
    return [
        duty.replace(speed_rpm=speed, pressure_bar=pressure)
        for speed, pressure in product(all_speeds, all_pressures)
    ]


def _written(found: Simulation, folder: Folder, force: bool) -> Simulation:
    from gearpump_cad.paper.pages.simulation import simulation_page

    with staging(folder.path) as scratch:
        write_simulation_csv(found, scratch)
        names = [
            *sorted(path.name for path in scratch.iterdir()),
            "simulation.json",
            "simulation.html",
        ]
        found = replace(found, stale_files=folder.stale_files(names))
        (scratch / "simulation.json").write_text(json.dumps(found.to_dict(), indent=2) + "\n")
        (scratch / "simulation.html").write_text(simulation_page(found), encoding="utf-8")
        folder.publish(scratch, names, force=force)
    return found
