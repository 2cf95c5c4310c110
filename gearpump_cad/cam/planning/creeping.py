"""The programs that creep up on a set-up's fits, and their place among its other programs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from gearpump_cad.cam.features import FacedArea, fits_of
from gearpump_cad.cam.fits import CreptSize
from gearpump_cad.cam.job import Cut, CutStage, Job
from gearpump_cad.cam.words import Words

_HARDENING = (
    "Take the work out, and have it case-hardened, with the plain end of its bar masked. "
    "Ask for {stock} more case depth than its drawing gives, since that much is still to be cut "
    "away. Clamp it again as before. {dialling} "
    "The remaining programs take off the distortion, so use end mills for 62 HRC. "
)


def with_last_passes(jobs: Sequence[Job], dialling: Words | None = None) -> tuple[Job, ...]:
    """Return the jobs with each fit left proud, and with a last pass for each at the end.

    A reading holds only while its cutter stays in the spindle. So a fit that is roughed early gets
    its proud pass in a program of its own, just before its last pass. The seats for bushes are
    finished sooner, before the job that presses those in.

    A part that is hardened before its fits has a `dialling`, which says how it is set true again.
    """
    jobs = list(jobs)
    pressing = next((index for index, job in enumerate(jobs) if job.has_bushes), len(jobs))
    seats = [job for job in jobs[:pressing] if any(_is_seat(cut) for cut in job.cuts)]
    last = jobs[-1] if jobs and not dialling else None
    for_seats = [found for job in seats for found in _endings(job, _is_seat, job is last)]
    # The last job's cutter is still in the spindle, so its fits come first.
    others = [found for job in reversed(jobs) for found in _endings(job, _is_other, job is last)]
    if dialling and others:
        stock = round(max(job.tool.allowance for job in others), 2)
        hardening = Words(_HARDENING, stock=stock, dialling=dialling)
        others[0] = replace(others[0], before=hardening)
    earlier = [_stopping_short(job, job is last) for job in jobs]
    return (*earlier[:pressing], *for_seats, *earlier[pressing:], *others)


def _is_seat(cut: Cut) -> bool:
    return cut.finishes and any(fit.is_a_seat for fit in fits_of(cut.feature))


def _is_other(cut: Cut) -> bool:
    return cut.finishes and bool(fits_of(cut.feature)) and not _is_seat(cut)


def _stopping_short(job: Job, is_last: bool) -> Job:
    def stage_of(cut: Cut) -> CutStage:
        if not (cut.finishes and fits_of(cut.feature)):
            return cut.stage
        return CutStage.PROUD if is_last or isinstance(cut.feature, FacedArea) else CutStage.ROUGH

    return replace(job, cuts=tuple(cut._replace(stage=stage_of(cut)) for cut in job.cuts))


def _endings(job: Job, is_wanted: Callable[[Cut], bool], is_proud: bool) -> Iterator[Job]:
    """Yield the proud pass and the last pass of each fit in a job."""

    def fit_of(cut: Cut) -> CreptSize:
        return fits_of(cut.feature)[0]

    crept = sorted(filter(is_wanted, job.cuts), key=lambda cut: fit_of(cut).name)
    for fit, found in groupby(crept, fit_of):
        cuts = [cut._replace(is_roughed=True) for cut in found]
        name = fit.name.removeprefix(f"{job.set_up.name.removesuffix('_back')}_")
        if not is_proud and not isinstance(cuts[0].feature, FacedArea):
            yield _as_stage(job, f"proud_{name}", cuts, CutStage.PROUD, Words())
        yield _as_stage(job, f"fit_{name}", cuts, CutStage.LAST, _stop(fits_of(cuts[0].feature)))


def _as_stage(job: Job, work: str, cuts: list[Cut], stage: CutStage, before: Words) -> Job:
    return replace(
        job,
        name=f"{job.set_up.name}_{work}",
        cuts=tuple(cut._replace(stage=stage) for cut in cuts),
        before=before,
        has_bushes=False,
    )


def _stop(fits: Sequence[CreptSize]) -> Words:
    measuring = Words.joined([fit.words for fit in fits])
    return Words(
        "Stop, and leave the part and the cutter as they are. {measuring} "
        "Then write this program again with {options}, and keep your earlier readings.",
        measuring=measuring,
        options=" ".join(f"--measured {fit.name}:SIZE" for fit in fits),
    )
