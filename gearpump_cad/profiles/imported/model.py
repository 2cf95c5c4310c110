"""A CAD model as `rotor.file`: the section of its gear, and the sizes that the design leaves
out.
"""

from math import pi
from pathlib import Path
from typing import Any

import numpy as np

from gearpump_cad.design.model import Rotor
from gearpump_cad.errors import ProfileError
from gearpump_cad.files.models import read_model
from gearpump_cad.files.strokes import Sketch
from gearpump_cad.profiles.imported.loops import suits
from gearpump_cad.profiles.imported.model_gears import ModelGear, gears_in
from gearpump_cad.standards.notation import Mm

_SAME_WIDTH = 0.002  # mm


def gear_in(path: Path, center_distance: float) -> ModelGear:
    """Return the largest gear that suits the centre distance, or else the largest of all."""
    if not (gears := gears_in(read_model(path))):
        raise ProfileError(
            f"rotor.file: {path.name} holds no gear. Export one as a solid, with flat faces and "
            "equal teeth."
        )
    suitable = (
        gear
        for gear in gears
        if suits(np.array([gear.teeth.root_radius, gear.teeth.tip_radius]), center_distance)
    )
    return next(suitable, gears[0])


def sketch_of(gear: ModelGear) -> Sketch:
    """Return a gear's section as a sketch.

    A section through twisted facets is scattered about the true curve, as a scan is.
    """
    return Sketch(gear.outline.drawn, is_drawing=not gear.twist or gear.slices[0].body.is_exact)


def sizes_of(gear: ModelGear, scale: float = 1, width: float | None = None) -> dict[str, Any]:
    """Return its keys of `[rotor]`. With another `width`, the teeth keep their helix angle."""
    width = width or round(scale * gear.width, 3)
    twist = gear.twist
    wrap = round(twist.rate / scale * width * gear.teeth.number / (2 * pi), 3)
    if gear.separator:
        stack = {"slices": len(gear.slices), "separator": round(scale * gear.separator, 3)}
    else:
        stack = {}
    return {"width": width, "wrap": wrap or None, "herringbone": twist.herringbone or None, **stack}


def completed(rotor: Rotor, gear: ModelGear, scale: float) -> tuple[Rotor, list[str]]:
    """Return the rotor with the model's sizes wherever it states none, and notes on that."""
    stated = rotor.model_fields_set
    own_width = scale * gear.width
    sizes = sizes_of(gear, scale, rotor.width if "width" in stated else None)
    if stated & {"wrap", "helix_angle", "slices"}:
        sizes = {"width": sizes["width"]}
    taken = {key: value for key, value in sizes.items() if value is not None and key not in stated}
    listed = ", ".join(f"{key} = {str(value).lower()}" for key, value in taken.items())
    notes = [f"These sizes come from the model: {listed}."] if taken else []
    if abs(sizes["width"] - own_width) > _SAME_WIDTH:
        notes.append(
            f"The model's gear is {Mm(own_width):.3f} wide, but the design's own width is used."
        )
    if gear.twist and "wrap" not in sizes:
        notes.append("The model's gear is twisted, but the design's own twist or slices are used.")
    if not rotor.bore_diameter:
        notes.append(
            "A bore or a shaft in the model is ignored. Give rotor.bore_diameter and rotor.fixing."
        )
    return rotor.replace(**taken), notes
