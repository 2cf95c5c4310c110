"""A design's curves as tables, figures and an animation."""

import csv
import io
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from gearpump_cad.analysis.curves import Columns, mesh_curves
from gearpump_cad.analysis.report import Report, report_on
from gearpump_cad.design.files import Source, as_design
from gearpump_cad.design.model import Design, Rotor
from gearpump_cad.errors import CurveError, DesignError
from gearpump_cad.files.atomic import staging
from gearpump_cad.jobs.folder import Folder
from gearpump_cad.paper.animation import mesh_gif
from gearpump_cad.paper.charts import fault_chart, flow_charts, mesh_charts, outline_chart
from gearpump_cad.paper.figures import figure_files
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.notation import written_in

_TABLES = ("flow", "contact", "gap")


@dataclass(frozen=True)
class Plotted:
    """The names of the files that were written, and the report of each design.

    If a tooth's curve cannot run with itself, `fault` says why, and only that place is drawn.
    """

    files: tuple[str, ...]
    reports: tuple[Report, ...] = ()
    fault: str | None = None
    stale_files: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        return not self.fault and all(report.ok for report in self.reports)

    def to_dict(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "files": list(self.files),
            "designs": [report.to_dict() for report in self.reports],
            "fault": self.fault,
            "stale_files": list(self.stale_files),
        }


def plot(
    designs: Design | Source | Iterable[Design | Source],
    folder: Source,
    *,
    force: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Plotted:
    """Write the kinematic curves as CSV, as figures in PNG and PDF, and as `mesh.gif`.

    This does not load CadQuery.

    :param designs: A design, the path of a design file or a template's name, or a list of those.
        Several are laid over each other, and their tables get a first column with the name.
    :param folder: The folder for the files.
    :param force: Whether to replace files in the folder that no job wrote.
    :param progress: A function that is called with the steps done and their total.
    :return: The `files` and the `reports`. A design that fails a check is plotted all the same.
    :raises DesignError: If a design is not valid, or if a file of the user's would be replaced.

    For example, `plot(["lab-involute", "lab-sine"], "figures")`.
    """
    is_one = isinstance(designs, str | Design | Rotor) or not isinstance(designs, Iterable)
    given: Any = [designs] if is_one else designs
    if not (loaded := _named_apart([as_design(design) for design in given])):
        raise DesignError("designs: give one or more designs.")
    with written_in(loaded[0].machining.units):
        pumps = []
        for design in loaded:
            try:
                pumps.append(Parts(design))
            except CurveError as error:
                found = Plotted((), fault=f"{design.name}: {error}")
                return _written(found, figure_files(fault_chart(error.picture)), folder, force)
        files = {f"{name}.csv": text for name in _TABLES if (text := _table(pumps, name))}
        charts = [outline_chart(pumps), *flow_charts(pumps), *mesh_charts(pumps)]
        for done, chart in enumerate(charts):
            if progress:
                progress(done, len(charts) + 1)
            files |= figure_files(chart)
        files["mesh.gif"] = mesh_gif(pumps)
        return _written(Plotted((), tuple(map(report_on, pumps))), files, folder, force)


def _named_apart(designs: list[Design]) -> list[Design]:
    names = [design.name for design in designs]
    if len(set(names)) == len(names):
        return designs
    return [
        design.replace(name=f"{number}. {design.name}"[:200])
        for number, design in enumerate(designs, 1)
    ]


def _table(pumps: list[Parts], name: str) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    is_one = len(pumps) == 1
    for pump in pumps:
        columns: Columns = getattr(mesh_curves(pump), name)
        if columns and not text.tell():
            writer.writerow(list(columns) if is_one else ["design", *columns])
        for row in zip(*columns.values(), strict=True):
            numbers = [f"{value:z.9g}" for value in row]
            writer.writerow(numbers if is_one else [pump.design.name, *numbers])
    return text.getvalue().encode()


def _written(found: Plotted, files: dict[str, bytes], path: Source, force: bool) -> Plotted:
    folder = Folder(Path(path), "plot", None)
    names = list(files)
    with staging(folder.path) as scratch:
        for name, content in files.items():
            (scratch / name).write_bytes(content)
        stale = folder.stale_files(names)
        folder.publish(scratch, names, force=force)
    return replace(found, files=tuple(names), stale_files=stale)
