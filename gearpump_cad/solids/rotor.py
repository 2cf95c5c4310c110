"""A rotor as a solid or as a wire. It stands on the Z axis, with a tooth tip on +Y at z = 0."""

from collections.abc import Callable, Sequence
from functools import cache
from math import degrees

import cadquery as cq

from gearpump_cad.design.files import Source, as_design
from gearpump_cad.design.model import Design
from gearpump_cad.errors import ProfileError
from gearpump_cad.geometry.extrusion import Extrusion, Layer, RadialHole, as_round
from gearpump_cad.geometry.forms import Form, cylinder
from gearpump_cad.profiles.bore import bore_wall, pin_wall
from gearpump_cad.profiles.rotor import rotor_geometry
from gearpump_cad.profiles.toothed import ToothedPart
from gearpump_cad.pump.parts import Parts
from gearpump_cad.solids.accuracy import (
    SPUR_TOLERANCE,
    refuse_inaccurate,
    solid_deviation,
    solid_tolerance,
    wire_deviation,
)
from gearpump_cad.solids.forms import form_solid, prism_solid
from gearpump_cad.solids.helical import twisted_solid
from gearpump_cad.solids.spur import straight_solid
from gearpump_cad.solids.wires import contour_wire, hole_wire
from gearpump_cad.standards.notation import Mm


def rotor_solid(design: Design | Source, *, driven: bool = False) -> cq.Solid | cq.Compound:
    """Build one rotor, with its bore. This does not check the fit in the housing: `analyze` does.

    :param design: A `Design`, the path of a design file, or a template's name.
    :param driven: Build the driven rotor, whose helix has the opposite hand, in place of the
        driver.
    :return: A solid on the Z axis from z = 0, with a tooth's tip on +Y. A stack is a compound of
        its slices. A gear that is one piece with its shaft has that shaft too.

    >>> round(rotor_solid("lab-involute").BoundingBox().zlen, 3)
    16.0
    """
    pump = Parts(as_design(design))
    side = "driven" if driven else "driver"
    solid = stacked(pump.layers[side], cache(solid_of))
    if pump.layers[side][0].part.has_own_shaft:
        return on_its_shaft(solid, pump.shafts[side].form)
    return solid


def stacked(
    layers: Sequence[Layer], solid_for: Callable[[Extrusion], cq.Solid]
) -> cq.Solid | cq.Compound:
    if len(layers) == 1:
        return solid_for(layers[0].part)
    # Copies rather than placed instances, which a STEP file would hold as an assembly.
    slices = (
        solid_for(layer.part)
        .rotate((0, 0, 0), (0, 0, 1), degrees(layer.turn))
        .translate((0, 0, layer.bottom))
        for layer in layers
    )
    return cq.Compound.makeCompound(slices)


def rotor_wire(design: Design | Source) -> cq.Wire:
    """Build the rotor's outline at z = 0, without the bore.

    :param design: A `Design`, the path of a design file, or a template's name.
    :return: A closed wire round the origin, with a tooth's tip on +Y.

    >>> rotor_wire("lab-involute").IsClosed()
    True
    """
    rotor = rotor_geometry(as_design(design))
    wire = contour_wire(rotor.outline.pieces, rotor.outline.teeth)
    refuse_inaccurate(wire_deviation(wire, rotor), SPUR_TOLERANCE)
    return wire


def solid_of(part: Extrusion) -> cq.Solid:
    """Build a rotor, a slice, a gear or a disc, and measure the solid against its outline."""
    if isinstance(part, ToothedPart):
        _refuse_broken_walls(part)
    holes = [hole_wire(hole) for hole in part.plain_holes]
    if part.twist:
        solid = twisted_solid(part.outline, part.twist, holes)
    else:
        solid = straight_solid(part.outline, part.width, holes, part.toothed_bore)
    refuse_inaccurate(solid_deviation(solid, part, one_tooth=True), solid_tolerance(part))
    return _drilled(solid, part, part.radial_hole) if part.radial_hole else solid


def on_its_shaft(gear: cq.Solid | cq.Compound, shaft: Form) -> cq.Solid:
    """Return a gear that is one piece with its shaft."""
    return _only_solid(gear.fuse(form_solid("shaft", shaft)), "rotor.bore_diameter: the journals")


def _drilled(solid: cq.Solid, rotor: Extrusion, hole: RadialHole) -> cq.Solid:
    drill = prism_solid(
        cylinder(1j * hole.height, hole.diameter, hole.bottom, 2 * rotor.outline.tip_radius, "y")
    )
    return _only_solid(
        solid.cut(drill.rotate((0, 0, 0), (0, 0, 1), degrees(hole.angle))),
        "rotor.pin_diameter: the pin",
    )


def _only_solid(shape: cq.Shape, cause: str) -> cq.Solid:
    if len(solids := shape.Solids()) != 1:
        raise ProfileError(
            f"{cause} would leave the rotor in {len(solids)} pieces. Use a smaller diameter."
        )
    return solids[0]


def _refuse_broken_walls(rotor: ToothedPart) -> None:
    if rotor.bore_diameter and bore_wall(rotor) <= 1e-3:
        keyway = " with its keyway or corners" if rotor.bore and not as_round(rotor.bore) else ""
        raise ProfileError(
            f"rotor.bore_diameter: a bore of {Mm(rotor.bore_diameter)}{keyway} breaks through the "
            f"roots, whose diameter is {Mm(2 * rotor.outline.root_radius):.2f}. "
            "Use a smaller bore."
        )
    if rotor.bore and rotor.pins and pin_wall(rotor) <= 1e-3:
        raise ProfileError(
            "rotor.bore_diameter: leaves no room for the pins that join the slices. "
            "Use a smaller bore."
        )
