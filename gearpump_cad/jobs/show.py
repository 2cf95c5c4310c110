"""Showing a pump in CQ-editor, or in the OCP CAD Viewer for VS Code."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from gearpump_cad.analysis.report import Report, report_on
from gearpump_cad.design.files import Source, as_design, in_shop_units
from gearpump_cad.design.model import Design
from gearpump_cad.pump.parts import Parts
from gearpump_cad.solids.assembly import Solids
from gearpump_cad.solids.show import show_all, shown_pump
from gearpump_cad.survey.fit import fit_in
from gearpump_cad.survey.shown import shown_housing


def show(
    show_object: Callable[..., Any] | None,
    design: Design | Source,
    *,
    angle: float | None = None,
    whole_pump: bool = False,
    housing: Any = None,
    inlet: Sequence[float] | None = None,
) -> Report:
    """Show each part on its own in a viewer, with the path of contact and any interference in red.

    :param show_object: The `show_object` function that CQ-editor gives to a script, or None to show
        nothing. For the OCP CAD Viewer, give `ocp_vscode.show`.
    :param design: A design, the path of a design file, or a template's name.
    :param angle: The turn of the driver, in degrees anticlockwise. By default it is 0, but rotors
        that overlap are shown where they overlap most.
    :param whole_pump: Whether to show the housing, the shafts and the other parts too. A pump whose
        rotors hit the housing is always shown whole.
    :param housing: Your own housing, as for `check_fit`. The rotors are then shown in it, with the
        inlet's passages in blue, the outlet's in red, and a ball at each fault.
    :param inlet: A point (x, y, z) in that housing's inlet, as for `check_fit`.
    :return: The design's report, as `analyze` gives it. With a `housing`, it has that housing's
        checks, operating point and rating.

    In CQ-editor, write `gp.show(show_object, design)`. Any function with the same arguments will
    do:

    >>> import gearpump_cad as gp
    >>> report = gp.show(lambda shape, name, options: print(name), "lab-sine")
    driver
    driven
    path of contact
    """
    return _shown(design, show_object, angle, whole_pump, housing, inlet)


@in_shop_units
def _shown(
    design: Design | Source,
    show_object: Callable[..., Any] | None,
    angle: float | None,
    whole_pump: bool,
    housing: Any,
    inlet: Sequence[float] | None,
) -> Report:
    pump = Parts(as_design(design))
    report = report_on(pump)
    if housing is None:
        items = shown_pump(pump, angle, whole_pump)
    else:
        fit = fit_in(pump, housing, pump.design.operation, inlet=inlet)
        items = list(shown_housing(fit, Solids(pump, angle or 0)))
        report = replace(
            report,
            checks=fit.checks,
            notes=fit.notes,
            relief=fit.relief,
            operation=fit.operation,
            rating=fit.rating,
        )
    if show_object is not None:
        show_all(show_object, items, pump.pocket.radius)
    return report
