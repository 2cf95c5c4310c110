"""From a design and a user's model of a housing to a verdict, with its page."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from gearpump_cad.design.files import Source, as_design, in_shop_units
from gearpump_cad.design.model import Design
from gearpump_cad.errors import DesignError
from gearpump_cad.files.atomic import refuse_existing, write_file
from gearpump_cad.pump.parts import Parts
from gearpump_cad.survey.fit import fit_in
from gearpump_cad.survey.result import HousingFit

PAGE_MARK = '<meta name="generator" content="gearpump fit">'


@in_shop_units
def check_fit(
    design: Design | Source,
    housing: Any,
    axes: Sequence[Sequence[float]] | None = None,
    direction: Sequence[float] | None = None,
    *,
    inlet: Sequence[float] | None = None,
    section: int | None = None,
    output: Source | None = None,
    force: bool = False,
) -> HousingFit:
    """Check a housing that you modelled, as a pump with the design's rotors.

    It measures the clearances, follows the fluid from each side of the mesh, and checks the shafts'
    bores and the walls. If the design has a duty, it also gives the flow and a rating.

    Old rotors in the model are set aside. An open end of the pocket is taken to have a flush cover,
    on the design's gasket if it has one. The design's spacers are taken off the pocket's depth,
    unless the model has them. A model that is only unfinished passes, with warnings.

    :param design: A design, the path of a design file, or a template's name.
    :param housing: The housing or the whole pump, in mm: a Workplane, a Shape, an Assembly, or the
        path of a STEP or STL file.
    :param axes: Two points (x, y, z), where the axes meet the pocket's floor. By default they are
        found from the two bores.
    :param direction: The direction (x, y, z) of the given axes, out of the pocket, if that is not
        +Z.
    :param inlet: A point (x, y, z) in the inlet's mouth. By default the inlet follows from the
        shaft that leaves the housing, and from the way that the design turns.
    :param section: The number of the pocket to check, if the model has several. The largest is 1.
    :param output: The path of an HTML page to write, which shows the passages and each fault.
    :param force: Whether to replace a file at `output` that is no such page.
    :return: The clearances in mm, any interferences, the checks and the rating. A failed check does
        not raise an error, so look at `ok`.
    :raises DesignError: If the housing cannot be read, or if no pocket is found in it.

    Rotors of Ø38.94 in bores of Ø39.05 have 0.055 mm at their tips:

    >>> import cadquery as cq
    >>> import gearpump_cad as gp
    >>> top = cq.Workplane().box(70, 100, 40).faces(">Z").workplane()
    >>> block = top.pushPoints([(0, -16.295), (0, 16.295)]).hole(39.05, depth=16.05)
    >>> fit = gp.check_fit("lab-involute", block)
    >>> fit.ok, round(fit.tip_mm, 3)
    (True, 0.055)
    """
    made = Parts(as_design(design))
    page = None if output is None else _free_for_a_page(Path(output), force)
    found = fit_in(
        made,
        housing,
        made.design.operation,
        axes=axes,
        direction=direction,
        inlet=inlet,
        section=section,
    )
    if page:
        from gearpump_cad.paper.pages.fit import fit_page

        write_file(page, fit_page(found, PAGE_MARK).encode(), overwrite=True)
    return found


def _free_for_a_page(path: Path, force: bool) -> Path:
    """Return the path, unless it would replace a file that this job did not write."""
    if path.suffix.lower() not in (".html", ".htm"):
        raise DesignError(f"output: '{path.name}' is no name for a page. End it in .html.")
    try:
        with path.open("rb") as file:
            is_ours = PAGE_MARK.encode() in file.read(1000)
    except OSError:
        is_ours = False
    if not (force or is_ours or path.is_dir()):
        refuse_existing(path)
    return path
