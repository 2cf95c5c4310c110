"""From what was measured to the last passes that are corrected for it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from math import inf, isfinite

import numpy as np

from gearpump_cad.analysis.workshop.inspection import Inspection, pin_center_radius
from gearpump_cad.cam.features import Wall
from gearpump_cad.cam.fits import CreptSize
from gearpump_cad.cam.job import Job, Plan
from gearpump_cad.errors import DesignError
from gearpump_cad.files.text import plain_word
from gearpump_cad.geometry.distance import DistanceField
from gearpump_cad.profiles.involute_math import across_pins
from gearpump_cad.profiles.rotor import RotorGeometry
from gearpump_cad.standards.notation import Mm, Size

OF_FINISHED_TEETH = ("span", "pins")
_MOST_OVERSIZE = 0.1  # mm
_OF_THE_TIPS_LIMITS = 0.5  # that a correction of the flanks may use; the rest is for the reading


def readings_of(measured: Iterable[tuple[str, float]]) -> list[tuple[str, float]]:
    """Return the readings with their names in plain spelling."""
    readings = []
    for name, size in measured:
        if not isinstance(size, int | float) or isinstance(size, bool) or not isfinite(size):
            raise DesignError(f"measured: cannot use {name}:{size}. Give the size as a number.")
        readings.append((plain_word(str(name)), float(size) / Mm.scale()))
    return readings


def corrected(plans: Sequence[Plan], readings: Mapping[str, float], on_flanks: float) -> list[Plan]:
    """Return the plans with their last passes corrected.

    A wall without a reading of its own takes that of the latest wall that the same cutter finishes.
    `on_flanks` is what finished rotors were found to have on their teeth, on top of that.
    """
    jobs = _jobs_by_fit(plans)
    fits = {fit.name: fit for job in jobs.values() for fit in job.fits}
    excess = {name: _excess(fits[name], size) for name, size in readings.items() if name in fits}
    of_cutters = {jobs[name].tool.name: excess[name] for name in excess if fits[name].is_across}

    def with_correction(job: Job) -> Job:
        oversize = sunk = 0.0
        for fit in job.fits:
            if fit.is_across:
                oversize = excess.get(fit.name, of_cutters.get(job.tool.name, 0.0))
            else:
                sunk = excess.get(fit.name, 0.0)
        if _finishes_a_rotor(job):
            oversize += on_flanks
        return replace(job, oversize=oversize, sunk=sunk) if oversize or sunk else job

    return [plan._replace(jobs=tuple(map(with_correction, plan.jobs))) for plan in plans]


def as_the_tips_allow(
    on_flanks: float, plans: Sequence[Plan], names: Collection[str], tolerance: float
) -> float:
    """Return as much of a correction of the flanks as the tips can follow.

    The whole outline moves. That is right while the cutter's size is unknown. Once a reading among
    `names` has given that size, the tips come out right and must stay within their limits.
    The rest of the flanks' error must lie within their own `tolerance`.
    """
    jobs = _jobs_by_fit(plans)
    gauged = {
        job.tool.name
        for job in jobs.values()
        for fit in job.fits
        if fit.is_across and fit.name in names
    }
    for job in filter(_finishes_a_rotor, jobs.values()):
        if job.tool.name not in gauged:
            continue
        low, high = job.fits[0].limits
        most = _OF_THE_TIPS_LIMITS * (high - low) / 4
        if abs(on_flanks) > most + tolerance:
            raise DesignError(
                f"measured: each flank is {Mm(abs(on_flanks)):.3f} too "
                f"{'thick' if on_flanks > 0 else 'thin'}. To correct that would put the tips "
                "past their limits, since an earlier reading has corrected the cutter's size. "
                "Look for a blunt cutter, or for play in the machine. Then leave out the reading "
                "of the span or the pins, and make the rotor again."
            )
        on_flanks = min(max(on_flanks, -most), most)
    return on_flanks


def _jobs_by_fit(plans: Sequence[Plan]) -> dict[str, Job]:
    return {fit.name: job for plan in plans for job in plan.jobs for fit in job.fits}


def _finishes_a_rotor(job: Job) -> bool:
    wall = job.features[0]
    return bool(job.fits and job.part != "timing gear" and isinstance(wall, Wall) and wall.teeth)


def _excess(fit: CreptSize, size: float) -> float:
    excess = fit.excess(size)
    if abs(excess) > _MOST_OVERSIZE:
        raise DesignError(
            f"measured: {fit.name} should be near {Mm(fit.proud):.3f} before its last pass, and "
            f"{Size(size)} is too far from that. Check the cutter and the reading, which is in "
            f"{Mm.unit()}."
        )
    low, high = fit.limits
    is_past = size > high if fit.proud < fit.target else size < low
    if is_past:
        raise DesignError(
            f"measured: {fit.name} is {Mm(size)}, which is past its limits of {Size(low):.3f} to "
            f"{Size(high):.3f} already. No pass can mend that. Measure again, or make a new part."
        )
    return excess


def oversize_from(
    measured: Iterable[tuple[str, float]], rotor: RotorGeometry, sizes: Inspection
) -> float:
    """Return how far the flanks stand proud.

    Each reading is of a part that was cut with the correction from those before it.
    """
    total = 0.0
    for kind, size in measured:
        if kind not in OF_FINISHED_TEETH:
            continue
        if kind == "span" and sizes.span is None:
            raise DesignError("measured: these rotors have no span. Measure over pins.")
        drawn = (sizes.span or 0) if kind == "span" else sizes.over_pins
        if (
            not abs(size - drawn) < 1
            or abs(
                total := total
                + (_over_pins(rotor, sizes, size) if kind == "pins" else (size - drawn) / 2)
            )
            > _MOST_OVERSIZE
        ):
            raise DesignError(
                f"measured: {Size(size)} is too far from the drawing's {Size(drawn):.3f} for a "
                "correction. Check the cutter, the count of teeth or the pins."
            )
    return total


def _over_pins(rotor: RotorGeometry, sizes: Inspection, size: float) -> float:
    """Return how far the flanks stand proud, from a size over pins.

    Flanks that stand proud lift a pin as far as they would lift the centre of a thicker one.
    """
    field = DistanceField(rotor.outline)
    pin = sizes.pin_diameter
    trials = min(2 * _MOST_OVERSIZE, pin / 4) * np.linspace(-1, 1, 21)
    found = [
        across_pins(rotor.outline.teeth, pin_center_radius(rotor, field, pin + 2 * trial), pin)
        for trial in trials
    ]
    return float(np.interp(size, found, trials, left=-inf, right=inf))
