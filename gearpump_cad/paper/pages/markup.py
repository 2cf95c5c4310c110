"""What the HTML pages share."""

from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from gearpump_cad.geometry.curve import Array
from gearpump_cad.standards.notation import (
    Bar,
    Kw,
    Litres,
    Lpm,
    Metres,
    Micron,
    Mm,
    Nm,
    Nominal,
    Size,
)


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


@cache
def _environment() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(Path(__file__).with_name("html"))
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined
    )
    for kind in (Bar, Kw, Litres, Lpm, Metres, Micron, Mm, Nm, Nominal, Size):
        environment.globals[kind.__name__] = kind
    environment.filters["written"] = format
    return environment


def svg_path(points: Array) -> str:
    return "M" + "L".join(f"{point.real:.5g} {point.imag:.5g}" for point in points)
