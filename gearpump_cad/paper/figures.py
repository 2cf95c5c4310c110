"""Charts as files that can go into a paper: one column wide, and with no title."""

import io
import textwrap
import warnings
from collections.abc import Iterable
from pathlib import Path

from matplotlib.figure import Figure

from gearpump_cad.errors import DesignError, FaultPicture
from gearpump_cad.files.atomic import write_file
from gearpump_cad.paper.axes import labelled, styled
from gearpump_cad.paper.charts import Chart, fault_chart

_SIZE = (3.5, 2.6)  # inches
_LEGEND_ROW = 0.16  # inches
_LONGEST_NAME = 48
_DOTS_PER_INCH = 300
# Journals refuse PDFs with fonts of type 3.
_STYLE = {"font.size": 8, "lines.linewidth": 1.1, "pdf.fonttype": 42}
# Without a date, the same chart gives the same file.
_METADATA = {"png": {}, "pdf": {"CreationDate": None}, "svg": {"Date": None}}


def figure_files(chart: Chart, kinds: Iterable[str] = ("png", "pdf")) -> dict[str, bytes]:
    """Return the content of each file under its name. Several lines get a legend."""
    files = {}
    with styled(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in another script gets boxes
        figure = Figure(figsize=_SIZE, layout="constrained")
        axes = labelled(figure.add_subplot(), chart.x_label, chart.y_label)
        chart.draw(axes)
        lines, names = axes.get_legend_handles_labels()
        if len(names) > 1:
            figure.set_figheight(_SIZE[1] + _LEGEND_ROW * len(names))
            names = [textwrap.shorten(name, _LONGEST_NAME, placeholder="…") for name in names]
            figure.legend(lines, names, loc="outside lower center", frameon=False, markerscale=0.7)
        for kind in kinds:
            content = io.BytesIO()
            figure.savefig(content, format=kind, dpi=_DOTS_PER_INCH, metadata=_METADATA[kind])
            files[f"{chart.name}.{kind}"] = content.getvalue()
    return files


def draw_fault(picture: FaultPicture, path: Path) -> None:
    kind = path.suffix.lower().removeprefix(".")
    if kind not in _METADATA:
        raise DesignError(f"{path}: no picture has that suffix. Use .png, .pdf or .svg.")
    (content,) = figure_files(fault_chart(picture), [kind]).values()
    write_file(path, content, overwrite=True)
