"""The page of one design's report."""

from collections.abc import Callable
from math import degrees
from typing import Any

import numpy as np

from gearpump_cad.analysis import summary
from gearpump_cad.analysis.checks import severity
from gearpump_cad.analysis.report import Report
from gearpump_cad.geometry.curve import join
from gearpump_cad.paper.charts import flow_charts, mesh_charts
from gearpump_cad.paper.pages.exploded import exploded_picture
from gearpump_cad.paper.pages.markup import render, svg_path
from gearpump_cad.paper.pages.plots import plots_of, slice_plots, workshop_plots
from gearpump_cad.pump.gap import driven_turn
from gearpump_cad.pump.items import items_of
from gearpump_cad.pump.parts import Parts


def report_page(pump: Parts, report: Report) -> Callable[[Report, list[str]], str]:
    """Draw the pictures at once, and return a function that sets them in the page of the final
    report. That function also takes the names of the files beside the page.
    """
    items = items_of(pump)
    plots = [
        *plots_of(flow_charts([pump])),
        *slice_plots(pump),
        *plots_of(mesh_charts([pump])),
        *workshop_plots(pump, report),
    ]
    pictures = {
        "items": items,
        "exploded": exploded_picture(items),
        "scene": _scene(pump),
        "plots": plots,
    }
    return lambda final, files: render(
        "report.html",
        report=final,
        files=files,
        stale=summary.stale_warning(final),
        checks=sorted(final.checks, key=severity),
        headlines=summary.headlines(final),
        duties=summary.side_by_side(final),
        sections=summary.sections(final),
        **pictures,
    )


def _scene(pump: Parts) -> dict[str, Any]:
    """Return what the page needs to draw the rotors in their pocket, in the pump's own frame."""
    rotor = pump.rotor
    pocket = pump.pocket
    tolerance = 2e-4 * pocket.radius
    paths = {
        part: "".join(
            svg_path(ring) + "Z"
            for ring in (
                part.outline.polygon(tolerance),
                *(join(hole).thinned(tolerance).points for hole in part.holes),
            )
        )
        for part in (pump.stack.parts if pump.stack else [side.rotor for side in pump.unlike_sides])
    }
    # A helix is shown by its lowest section, which is the same for both hands.
    layers = {
        side: [
            (list(paths).index(layer.part) if layer.part in paths else 0, degrees(layer.turn))
            for layer in found
        ]
        for side, found in pump.layers.items()
    }
    if rotor.mesh:
        path = rotor.mesh.path[:: len(rotor.mesh.path) // 300 + 1]
        contact = pump.hand * path.real + 1j * (path.imag + rotor.mesh.pitch_radius)
    else:
        contact = None
    return {
        "parts": list(paths.values()),
        "layers": layers,
        "contact": "" if contact is None else svg_path(contact),
        "hand": pump.hand,
        "radius": pocket.radius,
        "distance": pocket.center_distance,
        "driven_angle": np.degrees(driven_turn(rotor.outline.teeth, 0)),
    }
