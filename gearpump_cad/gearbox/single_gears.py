"""One ring gear or one bevel gear from its sizes, for the plugin. Angles are given in degrees."""

from dataclasses import replace
from math import ceil, radians
from typing import Annotated

from pydantic import Field

from gearpump_cad.design.table import MAX_TEETH, Count, Gap, Length, Number, Table, Word
from gearpump_cad.errors import DesignError, ProfileError
from gearpump_cad.gearbox.gears import DEDENDUM
from gearpump_cad.gearbox.planetary.flange import SOLID_RING
from gearpump_cad.gearbox.profiles.bevel import SphericalGear
from gearpump_cad.gearbox.profiles.bevel_shape import BevelShape, least_mounting_distance
from gearpump_cad.gearbox.profiles.ring import (
    internal_distance,
    ring_outline,
    ring_round,
    ring_tip_thickness,
)
from gearpump_cad.geometry.extrusion import Extrusion, disc
from gearpump_cad.profiles.gear_pair import RootSection, Teeth
from gearpump_cad.profiles.involute import cut_involute
from gearpump_cad.profiles.involute_math import InvoluteGear
from gearpump_cad.pump.fixings import fixing_named
from gearpump_cad.pump.fixings.fixing import HubSizes
from gearpump_cad.standards.notation import Mm

Module = Annotated[Number, Field(ge=0.1, le=50)]
Shift = Annotated[Number, Field(ge=-2, le=2)]
PressureAngle = Annotated[Number, Field(ge=14.5, le=25)]
ToothCount = Annotated[Count, Field(ge=6, le=MAX_TEETH)]
_SMALLEST_USUAL_PLANET = 17


class RingSizes(Table):
    module: Module
    teeth: ToothCount
    width: Length
    planet_teeth: ToothCount | None = None
    profile_shift: Shift = 0.0
    planet_shift: Shift = 0.0
    pressure_angle: PressureAngle = 20.0
    flank_clearance: Gap = 0.0
    outside_diameter: Length | None = None

    def geometry(self) -> Extrusion:
        angle = radians(self.pressure_angle)
        count = self.planet_teeth or _SMALLEST_USUAL_PLANET
        if count >= self.teeth:
            raise DesignError(
                f"planet_teeth: a planet of {count} teeth does not fit into a ring of "
                f"{self.teeth}. Use fewer."
            )
        gear = InvoluteGear(count, self.module, angle, self.planet_shift)
        spaces = InvoluteGear(
            self.teeth, self.module, angle, -self.profile_shift, thinning=-self.flank_clearance
        )
        tip = gear.radius_at_height(1)
        root = gear.radius_at_height(-DEDENDUM)
        # Nothing is rated here, so the planet's root section is not needed.
        planet = Teeth(
            gear,
            tip,
            cut_involute(gear, gear.radius_at_height(0.3), DEDENDUM).form_radius,
            root,
            RootSection(0, 0, 0),
        )
        pair = ring_round(planet, spaces, internal_distance(gear, spaces))
        if not pair or pair.contact_ratio < 1 or ring_tip_thickness(pair.second) <= 0:
            raise ProfileError(
                "profile_shift: this ring does not mesh with its planet. Use shifts nearer to 0."
            )
        if min(pair.interference) < 0:
            raise ProfileError(
                f"planet_teeth: the tips of a planet of {count} teeth would hit those of the ring. "
                "Use about 10 teeth fewer than the ring has, or a negative profile_shift."
            )
        roots = 2 * pair.second.root_radius
        outside = self.outside_diameter or ceil(roots + 2 * SOLID_RING * self.module)
        if outside <= roots + self.module / 10:
            raise DesignError(
                f"outside_diameter: leaves no rim round the roots of {Mm(roots):.2f}. "
                "Use a larger one."
            )
        return replace(disc(outside, self.width), toothed_bore=ring_outline(pair.second))


class BevelSizes(Table):
    module: Module
    teeth: ToothCount
    mate_teeth: ToothCount
    width: Length | None = None
    spiral_angle: Annotated[Number, Field(ge=-45, le=45)] = 0.0
    profile_shift: Shift = 0.0
    pressure_angle: PressureAngle = 20.0
    flank_clearance: Gap = 0.0
    mounting_distance: Length | None = None
    bore_diameter: Length | None = None
    fixing: Word | None = None

    def shape(self) -> BevelShape:
        gear = self._teeth()
        least = least_mounting_distance(gear)
        body = BevelShape(gear, self.mounting_distance or least)
        if body.backing <= self.module / 10:
            raise DesignError(
                "mounting_distance: leaves nothing behind the teeth. "
                f"Use {Mm(least)}, or leave it out."
            )
        if self.fixing in ("cross-pin", "one-piece"):
            raise DesignError(
                f'fixing: a bevel gear cannot have "{self.fixing}" here. '
                "Use another, or leave it out."
            )
        if not self.bore_diameter:
            if self.fixing:
                raise DesignError("fixing: needs a bore. Add bore_diameter, or remove fixing.")
            return body
        fixing = fixing_named(self.fixing, HubSizes(self.bore_diameter, body.height))
        bore = tuple(fixing.hole((0.0,)))
        if max(abs(piece.points).max() for piece in bore) >= body.front_radius - self.module / 10:
            raise DesignError(
                f"bore_diameter: breaks through the roots of {Mm(2 * body.front_radius):.2f} at "
                "the toe. Use a smaller one."
            )
        return replace(body, bore=bore)

    def _teeth(self) -> SphericalGear:
        angle = radians(self.pressure_angle)
        spiral = radians(self.spiral_angle)
        gear = SphericalGear(
            self.teeth,
            self.mate_teeth,
            self.module,
            angle,
            0,
            self.profile_shift,
            spiral,
            self.flank_clearance,
        )
        if (self.width or 0) > gear.mean_distance:
            raise DesignError(
                "width: the teeth would come too near to the apex. "
                f"Use {Mm(gear.mean_distance / 3):.3g} or less."
            )
        gear = replace(gear, width=self.width or min(gear.mean_distance / 3, 10 * self.module))
        for member in (gear, gear.mate):
            if member.tip_cone >= radians(89.5):
                raise ProfileError(
                    "mate_teeth: at this ratio the wheel would be flat. Use a ratio under 10."
                )
            if (
                not member.fillet
                or member.half_angle(member.tip_cone) <= 0.01 * self.module / member.mean_radius
            ):
                raise ProfileError(
                    "profile_shift: the teeth or the spaces would be pointed. "
                    "Use a shift nearer to 0, or less flank_clearance."
                )
        if not (gear.clears_its_mate and gear.mate.clears_its_mate):
            raise ProfileError(
                "profile_shift: the tips of one gear would cut into the roots of the other. "
                "Shift the smaller gear by about 0.4 and the larger by as much the other way, or "
                "use more teeth."
            )
        return gear
