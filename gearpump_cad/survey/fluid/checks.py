"""Judging where the fluid goes in a surveyed housing. The limits are this package's own."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import degrees, pi

from gearpump_cad.analysis.checks import Mend, Rule, severity
from gearpump_cad.analysis.hydraulics.inlet import port_loss
from gearpump_cad.analysis.hydraulics.sealing import LEAST_LAND
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.notation import Bar, Mm, Mm2
from gearpump_cad.standards.units import BAR
from gearpump_cad.survey.finding import Finding, places_in_words
from gearpump_cad.survey.fluid.routes import MeshSide, Routes, seal_travel
from gearpump_cad.survey.fluid.voids import SEALED_GAP
from gearpump_cad.survey.placement import Placement, Point, place_in_words

PORTS = Rule("ports", "the ways to the ports", Mend.BODY | Mend.PORTS)
BYPASS = Rule("bypass", "a way back from the outlet", Mend.BODY)
OPENINGS = Rule("openings", "a further opening", Mend.BODY)

_NARROW = 0.3  # of the diameter of the design's own port
# The outlet's loss, as a share of the working pressure. The relief valve cannot see it.
_EASY_LOSS = 0.1
_MOST_LOSS = 0.5
_HARMLESS_LOSS = 1 * BAR


@dataclass(frozen=True)
class FluidChecks:
    routes: Routes
    inlet_side: int
    placement: Placement
    pump: Parts  # in this housing

    @property
    def _sides(self) -> dict[str, MeshSide]:
        sides = self.routes.sides
        return {"inlet": sides[self.inlet_side], "outlet": sides[-self.inlet_side]}

    def _at_the_mesh(self, x: float) -> Point:
        cavity = self.routes.voids.cavity
        return self.placement.in_model((x, cavity.axes[1].imag / 2, (cavity.low + cavity.high) / 2))

    def ports(self, running: Running | None) -> Finding:
        routes = self.routes
        ways = {"inlet": self.inlet_side, "outlet": -self.inlet_side}
        shut = {
            name: self._at_the_mesh(ways[name] * self.pump.pocket.cusp)
            for name, side in self._sides.items()
            if not side.throat
        }
        if not shut:
            return self._narrowest(running)
        places = tuple(shut.values())
        names = " and the ".join(shut)
        finding = (
            f"No way leads to the outside from the mesh on the side of the {names}, "
            f"at {places_in_words(places)}."
        )
        if routes.strays:
            mouths = [self.placement.in_model(found[0].place) for found in routes.strays.values()]
            finding += f" The holes at {places_in_words(mouths)} meet the bores too far round."
        check = PORTS.judge(
            None,
            "",
            finding,
            fail=bool(routes.strays) or not routes.is_unfinished,
            fail_advice="The pump would burst or run dry. "
            "Lead each port into the pocket where the two bores meet.",
            warn=True,
            warn_advice="The model may be unfinished. "
            "Lead each port into the pocket where the two bores meet, and check it again.",
        )
        return Finding(check, places)

    def swapped_ports(self) -> Finding:
        """Return the failure of a pump whose given inlet is on the side where the teeth meet."""
        place = self._at_the_mesh(self.inlet_side * self.pump.pocket.cusp)
        check = PORTS.judge(
            None,
            "",
            f"A driver that turns {self.pump.rotation} pumps out of the given inlet, from "
            f"{place_in_words(place)}.",
            fail=True,
            fail_advice="Change housing.rotation, or use the other port as the inlet.",
        )
        return Finding(check, (place,))

    def _narrowest(self, running: Running | None) -> Finding:
        throats = {name: side.throat for name, side in self._sides.items() if side.throat}
        places = {name: self.placement.in_model(throat.place) for name, throat in throats.items()}
        finding = " ".join(
            f"The {name} reaches the outside at "
            f"{place_in_words(self.placement.in_model(self._sides[name].mouths[0].place))}, "
            f"through at least about {Mm2(throat.area):.3g}."
            for name, throat in throats.items()
        )
        name = min(throats, key=lambda name: throats[name].area)
        is_narrow = throats[name].diameter < _NARROW * self.pump.body.port_diameter
        loss = pressure = 0.0
        if running and running.displaces:
            pressure = running.pressure
            flow = running.flow.displacement * running.duty.speed / (2 * pi)
            loss = port_loss(self.pump.openings.outlet, running.duty, flow)
        is_throttled = loss > _EASY_LOSS * pressure + _HARMLESS_LOSS
        if is_throttled:
            name = "outlet"
            finding += (
                f" The outlet adds about {Bar(loss / BAR):.3g} to the pressure in the pocket."
            )
        advice = f"Widen the {name} at {place_in_words(places[name])}."
        check = PORTS.judge(
            min(throat.area for throat in throats.values()),
            "mm²",
            finding,
            fail=loss > _MOST_LOSS * pressure + 3 * _HARMLESS_LOSS,
            fail_advice=f"No relief valve guards against that. {advice}",
            warn=is_throttled or is_narrow,
            warn_advice=advice,
        )
        return Finding(check, (places[name],))

    def bypass(self) -> Finding:
        arc = self.routes.arc.angle
        teeth = int((arc - self.pump.space_angle) / self.pump.rotor.outline.pitch_angle) + 1
        sound = BYPASS.judge(
            None,
            "",
            "Nothing joins the outlet to the inlet or to a shaft's way out. "
            f"At least {teeth} of each rotor's teeth seal, over {degrees(arc):.0f}° of its bore.",
        )
        found = [*self._bridges(), *self._through_the_mesh(), *self._round_the_bores()]
        found += self._to_shafts()
        return min(found, key=lambda finding: severity(finding.check), default=Finding(sound))

    def _bridges(self) -> Iterator[Finding]:
        if places := tuple(map(self.placement.in_model, self.routes.bridges)):
            yield _leak(
                "A passage or a groove joins the outlet to the inlet at "
                f"{places_in_words(places)}.",
                "Close it. If it is a relief valve's bore, put the shut valve into the model.",
                places,
            )

    def _through_the_mesh(self) -> Iterator[Finding]:
        inlet, outlet = (side.edge for side in self._sides.values())
        travel = seal_travel(self.pump)
        place = self._at_the_mesh(0)
        cusp = self.pump.pocket.cusp
        land = (cusp if inlet is None else inlet) + (cusp if outlet is None else outlet)
        if land < LEAST_LAND * travel:
            yield _leak(
                f"The windows beside the mesh are only {Mm(land):z.2f} apart, at "
                f"{place_in_words(place)}. The teeth seal across {Mm(travel):.2f}.",
                "Move them apart, to about that distance.",
                (place,),
            )
        nearest = min((edge for edge in (inlet, outlet) if edge is not None), default=cusp)
        if not self.pump.rotor.has_open_mesh and nearest < travel / 2:
            yield _leak(
                f"A window comes within {Mm(nearest):z.2f} of the line of centres, at "
                f"{place_in_words(place)}. The rotors' contact passes over it.",
                f"Keep it {Mm(travel / 2):.2f} away.",
                (place,),
                is_failure=False,
            )

    def _round_the_bores(self) -> Iterator[Finding]:
        arc = self.routes.arc
        space = self.pump.space_angle
        if arc.angle <= space:
            place = self.placement.in_model(arc.place)
            yield _leak(
                f"Only {degrees(arc.angle):.0f}° of the bore is unbroken, at "
                f"{place_in_words(place)}, and a tooth space covers {degrees(space):.0f}°.",
                "Keep the windows of each port near the mesh.",
                (place,),
            )
        wall = max(self.routes.walls, key=lambda wall: wall.ring_gap)
        if wall.ring_gap > SEALED_GAP + self.pump.pocket.gasket + wall.heights[1] - wall.heights[0]:
            y = self.routes.voids.cavity.axes[1].imag + wall.radius if wall.rotor else -wall.radius
            place = self.placement.in_model((0, y, wall.ring_height))
            yield _leak(
                f"A chamfer or a gap, {Mm(wall.ring_gap):.1f} tall, runs round the bore from the "
                f"outlet to the inlet, as at {place_in_words(place)}. "
                "The flow leaves that leak out.",
                "Keep the pocket's edges sharp.",
                (place,),
                is_failure=False,
            )

    def _to_shafts(self) -> Iterator[Finding]:
        inlet, outlet = self._sides.values()
        for end, point in outlet.shafts.items():
            place = self.placement.in_model(point)
            finding = f"The outlet is open to a shaft's bore at {place_in_words(place)}."
            if end in self.routes.voids.ways_out:
                yield _leak(
                    f"{finding} That shaft leaves the housing, so its seal gets the whole "
                    "pressure.",
                    "Drain the bore to the inlet instead, and check which way the pump turns.",
                    (place,),
                )
            elif end in inlet.shafts:
                yield _leak(f"{finding} So is the inlet.", "Close one of the two ways.", (place,))
            else:
                yield _leak(
                    f"{finding} The pressure there pushes the shaft along its axis.",
                    "Drain the bore to the inlet instead.",
                    (place,),
                    is_failure=False,
                )

    def openings(self) -> Finding:
        findings = []
        places: list[Point] = []
        for name, side in self._sides.items():
            mouths = [self.placement.in_model(mouth.place) for mouth in side.mouths]
            if len(mouths) > 1 and not self.routes.bridges:
                findings.append(
                    f"The {name} reaches the outside in {len(mouths)} places: "
                    f"{places_in_words(mouths)}."
                )
                places += mouths[1:]
        strays = [
            self.placement.in_model(mouth.place)
            for mouths in self.routes.strays.values()
            for mouth in mouths
        ]
        if strays:
            findings.append(f"The bores are open to the outside at {places_in_words(strays)}.")
        check = OPENINGS.judge(
            len(places) + len(strays),
            "",
            " ".join(findings) or "The fluid has no further way to the outside.",
            warn=bool(findings),
            warn_advice="Plug each drilling that is no port. Move any bolt hole that breaks in.",
        )
        return Finding(check, (*places, *strays))


def _leak(finding: str, advice: str, places: tuple[Point, ...], is_failure: bool = True) -> Finding:
    check = BYPASS.judge(
        None, "", finding, fail=is_failure, fail_advice=advice, warn=True, warn_advice=advice
    )
    return Finding(check, places)
