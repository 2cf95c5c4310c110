"""A surveyed housing as shapes for a viewer, in the model's own frame."""

from collections.abc import Iterator

import cadquery as cq

from gearpump_cad.pump.colours import COLOURS
from gearpump_cad.solids.assembly import Solids
from gearpump_cad.solids.show import Shown, see_through
from gearpump_cad.survey.fluid.shapes import coloured_voids, slabs_of
from gearpump_cad.survey.overlap.faceted import location_of, prisms_of
from gearpump_cad.survey.result import HousingFit

_MARK = 0.04  # the radius of a fault's ball, as a share of the bore


def shown_housing(found: HousingFit, solids: Solids) -> Iterator[Shown]:
    """Yield the housing, the rotors of `solids`, the passages in colour and a ball at each
    fault.
    """
    survey = found.survey
    assert survey
    room = survey.room
    voids = survey.routes.voids
    location = location_of(room.placement)
    if room.is_exact:
        housing = cq.Compound.makeCompound(cq.Solid(body.solid) for body in room.bodies)
        yield Shown("housing", housing, COLOURS["cover"])
    # With the inlet on the other side, the pump's own frame is upside down in the room.
    width = survey.pump.rotor.width
    middle = room.placement.raised((voids.cavity.low + voids.cavity.high) / 2)
    is_upright = survey.inlet_side == -survey.pump.hand
    own = (middle if is_upright else middle.upside_down()).raised(-width / 2)
    for part in solids.pair():
        shape = part.solid.moved(part.place).moved(location_of(own))
        yield Shown(part.name, shape, see_through(part.colour))
    for name, numbers in coloured_voids(survey.routes, survey.inlet_side).items():
        slabs = [prism for slab in slabs_of(voids, numbers) for prism in prisms_of(*slab)]
        yield Shown(name, cq.Compound.makeCompound(slabs).moved(location), COLOURS[name])
    if found.interferences:
        hits = cq.Compound.makeCompound(hit.solid for hit in found.interferences)
        yield Shown("interference", hits, COLOURS["fail"])
    radius = _MARK * voids.cavity.bore
    for name, places in found.places.items():
        status = found.check(name).status
        balls = (
            cq.Solid.makeSphere(radius, cq.Vector(place), angleDegrees1=-90) for place in places
        )
        yield Shown(f"{status} {name}", cq.Compound.makeCompound(balls), COLOURS[status])
