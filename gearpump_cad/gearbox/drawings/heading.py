"""What the sheets of a reducer share: their heading, their tolerances, and the notes on hubs and
shafts.
"""

from typing import NamedTuple

from gearpump_cad.analysis.checks import rounded_down, rounded_up
from gearpump_cad.analysis.mechanics.load_factors import OverhungShaft
from gearpump_cad.gearbox.gears import Gear, LoadedMesh
from gearpump_cad.gearbox.hubs import GearHub
from gearpump_cad.gearbox.pairs import is_printed
from gearpump_cad.gearbox.result import NOT_DESIGNED
from gearpump_cad.paper.drawings.sheet import Stamp
from gearpump_cad.paper.drawings.toothed import DrawnBore, accuracy_rows, hardening_rows
from gearpump_cad.pump.fixings.fixing import Hub, Rows
from gearpump_cad.standards.clearances import TOLERANCE_PRESETS
from gearpump_cad.standards.materials import Material
from gearpump_cad.standards.notation import Size

LAST_NOTE = f"{NOT_DESIGNED} Run the gears in oil or grease, behind a guard."
# These are this package's own. Flanks and centres that are all at their limits leave a third of the
# backlash.
_BACKLASH_OVER_PROFILE_TOLERANCE = 9
_BACKLASH_OVER_CENTRE_TOLERANCE = 4
_WIDTH_TOLERANCE = 0.2
_TIP_TOLERANCE = 0.02  # in modules, and no less than that many mm


class Heading(NamedTuple):
    title: str
    file_stem: str
    stamp: Stamp
    material: Material

    @property
    def is_printed(self) -> bool:
        return is_printed(self.material.name)

    def limits(self, backlash: float = 0, module: float = 0) -> dict[str, float]:
        if self.is_printed:
            return TOLERANCE_PRESETS["printing"]
        profile = rounded_down(backlash / _BACKLASH_OVER_PROFILE_TOLERANCE, 3)
        return {
            "profile": profile,
            "width": _WIDTH_TOLERANCE,
            "tip_diameter": round(_TIP_TOLERANCE * max(module, 1), 2),
        }

    def quality_rows(self, gear: Gear, width: float) -> Rows:
        if self.is_printed:
            return [("Accuracy", "as printed; run it in at a light load")]
        return [
            *accuracy_rows(gear.teeth.gear, width),
            *hardening_rows(self.material, gear.teeth.gear.module),
        ]

    def bore(self, hub: GearHub | None) -> DrawnBore | None:
        if hub:
            return DrawnBore(
                hub.fixing,
                "to fit"
                if self.is_printed
                else hub.fixing.fits(None)[0].words(hub.fixing.diameter),
                self.is_printed,
            )
        return None

    def source_note(self, cutter: float | None = None) -> str:
        if self.is_printed:
            return (
                f"Print {self.file_stem}.stl solid, as it stands. "
                "Change the slicer's hole size until the holes fit."
            )
        finish = f" Finish it with a cutter of Ø{Size(cutter)} or less." if cutter else ""
        return f"Take the outline from {self.file_stem}.dxf or .step.{finish}"


def centre_tolerance(backlash: float) -> float:
    return rounded_down(backlash / _BACKLASH_OVER_CENTRE_TOLERANCE, 3)


def mesh_rows(mesh: LoadedMesh) -> Rows:
    return [
        ("Contact ratio", f"{mesh.pair.contact_ratio:.3f}"),
        ("Normal backlash", f"{Size(mesh.backlash):.3f}"),
        (
            "Centre distance",
            f"{Size(mesh.pair.center_distance):.3f} ±{Size(centre_tolerance(mesh.backlash))}",
        ),
    ]


def hub_rows(hub: GearHub | None) -> Rows:
    """Return the hole's sizes, and those of a shaft that must be made for it."""
    if not hub:
        return []
    rows = [("BORE", hub.words), *hub.fixing.rotor_rows()]
    if hub.end.owner:
        return [*rows, ("Shaft", f"the {hub.end.owner}'s own, with no coupling")]
    on_shaft = Hub(0, hub.seat.width, hub.fixing)
    size = hub.fixing.size_words(f"{Size(hub.diameter)}")
    rows += [("ITS SHAFT", f"{size} {hub.fixing.fits(None)[0].shaft}")]
    rows += [("", "lengths are measured from this part's lower face")]
    rows += [(label.capitalize(), words) for label, words in hub.fixing.shaft_rows("", on_shaft)]
    loose = hub.fixing.loose_part(on_shaft, hub.seat.root_radius, hub.materials)
    if loose:
        return [*rows, (loose.kind.replace("_", " ").capitalize(), loose.specification)]
    return rows


def hub_notes(hub: GearHub) -> list[str]:
    if hub.fixing.interference:
        held = ""
    else:
        held = " Hold it along its shaft with a collar or with retaining compound."
    if hub.fixing.broach_width is None:
        broach = []
    else:
        broach = ["The keyway must be broached or filed, unless it is printed."]
    if hub.fixing.drill_reach(hub.seat.root_radius):
        across = hub.fixing.rotor_notes(False, False)
    else:
        across = []
    return [f"Bore it in one clamping with its other features.{held}", *broach, *across]


def shaft_notes(gear: Gear) -> list[str]:
    """Say how the gear is mounted, and what its rating assumes of its shaft."""
    shaft = gear.shaft
    largest = gear.largest_bore
    if gear.plain_bore:
        return []
    one_piece = (
        f"Make it in one piece with its shaft. A hole beyond Ø{Size(largest)} would weaken the "
        "teeth."
    )
    notes = hub_notes(gear.hub) if gear.hub else [one_piece]
    if isinstance(shaft, OverhungShaft):
        notes.append(
            f"The rating assumes a steel shaft of Ø{Size(rounded_up(shaft.diameter, 1))}, with "
            f"bearings at most {Size(rounded_down(shaft.span, 1))} apart. "
            f"The middle of the teeth must be within {Size(rounded_down(shaft.overhang, 1))} of "
            "the nearer bearing."
        )
    elif shaft:
        diameter, span, offset = (2 * gear.teeth.gear.reference_radius * share for share in shaft)
        notes.append(
            f"The rating assumes a shaft of Ø{Size(rounded_up(diameter, 1))} or more, parallel to "
            f"its mate, with bearings at most {Size(rounded_down(span, 1))} apart. "
            f"The {gear.name}'s middle must be within {Size(rounded_down(offset, 1))} of midway "
            "between them."
        )
    return notes
