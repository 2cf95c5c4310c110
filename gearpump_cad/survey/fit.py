"""Judging a housing that the user modelled, as a pump with the design's rotors."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from gearpump_cad.analysis.advice import untried
from gearpump_cad.analysis.checks import Check, Mend
from gearpump_cad.analysis.mechanics.binding import tolerance_check
from gearpump_cad.analysis.mechanics.clearance import snapped
from gearpump_cad.analysis.rating import Rating
from gearpump_cad.analysis.report import OperatingPoint, at_its_duty, unloaded_checks
from gearpump_cad.analysis.trapping import TRAPPED_PRESSURE, mesh_advice, needed_grooves
from gearpump_cad.design.operation import Operation
from gearpump_cad.files.models import read_model
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.relief.grooves import traps_fluid
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Mm
from gearpump_cad.survey.closure import closure_findings
from gearpump_cad.survey.finding import Finding
from gearpump_cad.survey.fluid.checks import FluidChecks
from gearpump_cad.survey.housing import Survey, survey
from gearpump_cad.survey.notes import notes_on_survey
from gearpump_cad.survey.placement import Point
from gearpump_cad.survey.result import HousingFit
from gearpump_cad.survey.room import room_in


def fit_in(
    made: Parts,
    housing: Any,
    duty: Operation | None,
    *,
    axes: Sequence[Sequence[float]] | None = None,
    direction: Sequence[float] | None = None,
    inlet: Sequence[float] | None = None,
    section: int | None = None,
) -> HousingFit:
    """`housing` is anything that `read_model` reads. Without a `duty`, there is no rating."""
    room = room_in(read_model(housing), made.rotor, axes, direction, section)
    found = survey(room, made, inlet)
    pump = found.pump
    clearances = found.clearances
    placement = found.room.placement
    running = Running.of(pump, duty) if duty and found.rotors_turn else None
    fluid = FluidChecks(found.routes, found.inlet_side, placement, pump)
    radius, tip_place = min(zip(clearances.radii, clearances.tip_places, strict=True))
    housing_table = made.design.housing
    has_stated_rotation = bool(housing_table and "rotation" in housing_table.model_fields_set)
    ports = fluid.ports(running)
    if found.turns_the_other_way and has_stated_rotation:
        ports = fluid.swapped_ports()
    of_the_circuit = [found.shell_reader.bore_walls_check(), ports, fluid.bypass()]
    findings = [
        *(Finding(check) for check in found.clearance_checks),
        *of_the_circuit,
        fluid.openings(),
        found.shaft_bores.check(found.routes.voids.ways_out),
        found.thin_walls.check(placement),
        *closure_findings(found.room, made, found.shell_reader, found.routes.voids.ways_out),
    ]
    checks = [finding.check for finding in findings]
    operation = rating = None
    # The estimates take a pump to turn, with each side of the mesh open to its own port alone.
    can_run = found.rotors_turn and all(finding.check.ok for finding in of_the_circuit)
    if running and can_run:
        operation, rating, loaded = _at_the_duty(running, checks)
        checks += [_with_any_doubt(check, found) for check in loaded]
    elif can_run and traps_fluid(pump):
        checks.append(_trapped_without_a_duty(found))

    places = {finding.check.name: finding.places for finding in findings}
    places |= _further_places(found, tip_place)
    floors = [(0, axis.imag, ends.low) for axis, ends in zip(room.axes, room.ends, strict=True)]
    x, y, z = room.placement.axes[2].tolist()
    return HousingFit(
        axes=(room.placement.in_model(floors[0]), room.placement.in_model(floors[1])),
        direction=(x, y, z),
        center_distance=room.distance,
        tip_mm=radius - made.rotor.outline.tip_radius,
        tip_place=tip_place,
        axial_mm=min(clearances.depths) - made.rotor.width,
        flank_mm=snapped(pump.gap.least),
        interferences=clearances.interferences,
        checks=tuple(checks),
        notes=tuple(notes_on_survey(found, has_duty=duty is not None, is_rated=rating is not None)),
        relief=None
        if found.has_assumed_grooves and not _has_windows(found)
        else pump.openings.relief,
        operation=operation,
        rating=rating,
        places={
            c.name: places[c.name] for c in checks if c.status != "pass" and places.get(c.name)
        },
        can_run=can_run,
        survey=found,
    )


def _has_windows(found: Survey) -> bool:
    return any(side.windows for side in found.routes.sides.values())


def _at_the_duty(
    running: Running, measured: list[Check]
) -> tuple[OperatingPoint | None, Rating | None, list[Check]]:
    """Return the operating point, the rating, and those further checks that a housing's designer
    needs: any that objects, and any that the body or its ports decide.
    """
    pump = running.parts
    names = {check.name for check in measured}
    unloaded = [check for check in unloaded_checks(pump, running) if check.name not in names]
    operation, rating, loaded = at_its_duty(running, [*measured, *unloaded])
    within_tolerances = tolerance_check(pump, pump.worst_case_in(running.service), running.service)
    shown = [check for check in (*unloaded, within_tolerances) if not check.ok]
    shown += [
        check
        for check in loaded
        if check.status != "pass" or check.rule.mended_by & (Mend.BODY | Mend.PORTS)
    ]
    return operation, rating, list(untried(shown))


def _with_any_doubt(check: Check, found: Survey) -> Check:
    if check.rule is TRAPPED_PRESSURE and check.status == "pass" and found.has_assumed_grooves:
        doubt = f"That counts on grooves that are not in the model. {needed_grooves(found.pump)}"
        return replace(check, status="warn", message=f"{check.message} {doubt}")
    return check


def _trapped_without_a_duty(found: Survey) -> Check:
    pump = found.pump
    relief = pump.openings.relief
    if relief and not found.has_assumed_grooves:
        finding = (
            f"The relief grooves begin {Mm(relief.inlet_edge_mm):.2f} from the line of centres on "
            f"the inlet's side, and {Mm(relief.outlet_edge_mm):.2f} on the outlet's. "
            "Add [operation] to the design to get the pressure."
        )
        return TRAPPED_PRESSURE.judge(None, "bar", finding)
    finding = "The teeth trap fluid, and the model lacks relief grooves."
    return TRAPPED_PRESSURE.judge(None, "bar", finding, warn=True, warn_advice=mesh_advice(pump))


def _further_places(found: Survey, tip_place: Point) -> dict[str, tuple[Point, ...]]:
    """Return the places of the checks that do not give their own."""
    room = found.room
    in_the_mesh = (room.placement.in_model((0, room.distance / 2, found.routes.voids.cavity.low)),)
    places = {
        "tip_clearance": (tip_place,),
        "housing_interference": tuple(hit.place for hit in found.clearances.interferences),
        "mesh_interference": in_the_mesh,
        "trapped_pressure": in_the_mesh,
    }
    if throat := found.routes.sides[found.inlet_side].throat:
        places |= dict.fromkeys(
            ("inlet", "port_velocity"), (room.placement.in_model(throat.place),)
        )
    return places
