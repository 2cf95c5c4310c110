"""Refusing readings that neither wear nor measuring error can explain.

The limits are rules of thumb. Leakage grows with the cube of a gap, so at ten times the usual gap a
pump has stopped delivering. A small gear is worn out sooner. Wear may take a tenth of a tooth's
thickness, which is about the depth of a hardened case.
"""

from dataclasses import dataclass

from gearpump_cad.analysis.mechanics.clearance import bore_wall_check, widest_worn_gap
from gearpump_cad.design.model import Design
from gearpump_cad.errors import DesignError
from gearpump_cad.identify.likelihood import MOST_FLANK_WEAR, most_new_backlash
from gearpump_cad.identify.matching import GearMatch
from gearpump_cad.identify.readings import MEASURING_ERROR, Readings
from gearpump_cad.identify.wear import BoreGuess, possible_bores
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.clearances import usual_end_clearance, usual_tip_clearance
from gearpump_cad.standards.notation import Mm

# Beyond these, a reading in the other unit is far likelier than such a pump.
_SMALLEST_TIP = 5  # mm
_LARGEST_TIP = 500  # mm
_NARROWEST = 0.04  # tip diameters
_WIDEST = 4  # tip diameters
_THINNEST_SHAFT = 0.05  # tip diameters

# Standard teeth leave an eighth of their working depth under the mate's tips. Roots do not wear.
_MOST_ROOT_CLEARANCE = 0.4  # of the working depth


@dataclass(frozen=True)
class _Unit:
    """Writes sizes in the unit of the readings, so that a suggested figure can be typed as it
    stands.
    """

    scale: float

    def figure(self, mm: float) -> str:
        return f"{round(mm / self.scale, 2 if self.scale == 1 else 4):g}"

    def __call__(self, mm: float) -> str:
        return f"{self.figure(mm)} {'mm' if self.scale == 1 else 'inch'}"


def plausible_bores(readings: Readings, scale: float) -> list[BoreGuess]:
    """Return the bores with which the readings, in mm, can belong to one pump.

    They were given in `scale` mm.

    Raises `DesignError` if there is none.
    """
    unit = _Unit(scale)
    for refuse in (_units, _bore, _length):
        refuse(readings, unit)
    bores = []
    refusals = []
    for bore in possible_bores(readings):
        try:
            for refuse in (_mesh, _roots, _shaft, _width, _depth):
                refuse(bore.readings, unit)
        except DesignError as error:
            refusals.append(error)
        else:
            bores.append(bore)
    if not bores:
        raise refusals[0]
    return bores


def _units(readings: Readings, unit: _Unit) -> None:
    tip = readings.tips
    if unit.scale == 1 and tip < _SMALLEST_TIP:
        raise DesignError(
            f"units: a gear of {unit(tip)} is too small for calipers to identify. "
            "If the readings are in inches, add --units inch."
        )
    if unit.scale != 1 and tip > _LARGEST_TIP:
        raise DesignError(
            f"units: a gear of {unit(tip)} is too large for a pump. "
            "If the readings are in mm, leave out --units."
        )


def _bore(readings: Readings, unit: _Unit) -> None:
    if not (bore := readings.bore_diameter):
        return
    tip = readings.tips
    most = tip + readings.odd_tip_error + 2 * widest_worn_gap(usual_tip_clearance(tip), tip / 2)
    if bore < tip - MEASURING_ERROR:
        raise DesignError(
            f"bore_diameter: tips of {unit(tip)} do not go into a bore of {unit(bore)}. "
            "Measure both again. This reading is the pocket's width. "
            "The rotor's own hole is --shaft-diameter."
        )
    if bore > most:
        raise DesignError(
            f"bore_diameter: {unit(bore)} is too wide for tips of {unit(tip)}. "
            f"Wear explains up to {unit(most)}. Measure the tips and the pocket's width again, "
            "and check that the gear belongs to this housing."
        )


def _length(readings: Readings, unit: _Unit) -> None:
    if not (bore := readings.unworn_bore):
        return
    tip = readings.tips
    widest = tip + readings.odd_tip_error + 2 * widest_worn_gap(usual_tip_clearance(tip), tip / 2)
    if readings.bore_diameter:
        widest = readings.bore_diameter + MEASURING_ERROR
    if not tip - MEASURING_ERROR <= bore <= widest:
        raise DesignError(
            f"pocket_length: with the centre distance, it gives bores of {unit(bore)}. "
            f"The other readings allow {unit(tip)} to {unit(widest)}. "
            "Measure the length and the centre distance again."
        )


def _mesh(readings: Readings, unit: _Unit) -> None:
    tip = readings.tips
    distance = readings.distance
    if not distance < tip <= max(tip, readings.bore_diameter or 0) < 2 * distance:
        if not readings.center_distance:
            source = ", which is the pocket's length minus its width"
        else:
            source = ""
        raise DesignError(
            f"tip_diameter: {unit(tip)} cannot mesh at a centre distance of "
            f"{unit(distance)}{source}. Measure them again, all in the same unit."
        )


def _largest_root(readings: Readings) -> float:
    """Return the root diameter that the mate's tips would just touch."""
    return 2 * readings.distance - readings.tips


def _roots(readings: Readings, unit: _Unit) -> None:
    if not (root := readings.root_diameter):
        return
    tip = readings.tips
    distance = readings.distance
    largest = _largest_root(readings)
    others = f"With tips of {unit(tip)} and a centre distance of {unit(distance)}"
    # A centre distance counts twice here, and so does its error.
    if root > largest + 2 * MEASURING_ERROR:
        raise DesignError(
            f"root_diameter: the other gear's tips would cut into roots of {unit(root)}. {others}, "
            f"the roots can be {unit(largest)} at most. Measure all three again."
        )
    if (largest - root) / 2 > _MOST_ROOT_CLEARANCE * (
        tip - distance
    ) + MEASURING_ERROR + readings.odd_tip_error:
        raise DesignError(
            f"root_diameter: roots of {unit(root)} would lie {unit((largest - root) / 2)} below "
            f"the other gear's tips. {others}, they should be a little under {unit(largest)}. "
            "Measure all three again."
        )


def _shaft(readings: Readings, unit: _Unit) -> None:
    root = readings.root_diameter or _largest_root(readings)
    for field, shaft in {
        "shaft_diameter": readings.shaft_diameter,
        "axle_diameter": readings.axle_diameter,
    }.items():
        if shaft and shaft >= root:
            raise DesignError(
                f"{field}: a hole of {unit(shaft)} would break through roots of {unit(root)}. "
                "Measure it again."
            )
        if shaft and shaft < _THINNEST_SHAFT * readings.tips:
            raise DesignError(
                f"{field}: {unit(shaft)} is too thin for a gear of {unit(readings.tips)}. "
                "Measure it again, in the same unit as the other readings."
            )


def _width(readings: Readings, unit: _Unit) -> None:
    tip = readings.tips
    if readings.width and not _NARROWEST <= readings.width / tip <= _WIDEST:
        raise DesignError(
            f"width: {unit(readings.width)} does not suit a gear of {unit(tip)}. "
            "Measure the length of the teeth again, in the same unit as the other readings."
        )


def _depth(readings: Readings, unit: _Unit) -> None:
    if not (readings.depth and (room := readings.open_depth)):
        return
    depth = readings.depth
    width = readings.width
    spacers = readings.spacers
    pocket = f"a pocket {unit(depth)} deep" + (
        f" with {unit(spacers)} of spacers" if spacers else ""
    )
    if not width:
        # Few gears are wider than their diameter, but most pockets with bearing blocks are deeper
        # than that.
        if not _NARROWEST <= room / readings.tips <= 1:
            raise DesignError(
                f"width: missing, and {pocket} is unusual for a gear of {unit(readings.tips)}. "
                "Give the gear's --width. If the pocket holds bearing blocks or wear plates, "
                "give their total as --spacers."
            )
        return
    usual = usual_end_clearance(width)
    most = widest_worn_gap(usual, width)
    likely = unit.figure(depth - width - usual)
    if -MEASURING_ERROR <= round(room - width, 6) <= most:
        return
    if depth < width:
        raise DesignError(
            f"depth: gears {unit(width)} wide do not go into {pocket}. "
            "Measure both again, in the same unit. If a gasket or shim lies under the cover, add "
            "its thickness to the depth."
        )
    if not spacers:
        raise DesignError(
            f"depth: the pocket is {unit(room - width)} deeper than the gears are wide, and wear "
            f"explains only {unit(most)}. Does it hold bearing blocks or wear plates? If so, "
            f"measure their total thickness and give it, probably as --spacers {likely}. "
            "If not, measure the depth and the width again."
        )
    amount = "too little" if room < width else "more than wear explains"
    if depth - width > 2 * usual:
        remedy = f"probably --spacers {likely}"
    else:
        remedy = "this pocket seems to have none"
    raise DesignError(
        f"spacers: {pocket} leaves {unit(room)}, which is {amount} for gears {unit(width)} wide. "
        f"Give the total thickness of all the bearing blocks or wear plates on one shaft: {remedy}."
    )


def refuse_thin_hub(design: Design) -> None:
    """Raise `DesignError` if the shaft's hole, with its keyway, leaves too little under the
    identified teeth.
    """
    if (
        design.rotor.bore_diameter
        and (wall := bore_wall_check(pump := Parts(design))).status == "fail"
    ):
        if design.idler and pump.thinnest_walls["driven"] < pump.thinnest_walls["driver"]:
            raise DesignError(
                f"axle_diameter: is too large for this gear. {wall.message} Measure the axle again."
            )
        raise DesignError(
            "shaft_diameter: is too large for this gear. "
            f"{wall.message} Measure the shaft and the key again. "
            "If gear and shaft are one piece, give --fixing one-piece."
        )


def unexplained_backlash(match: GearMatch) -> str | None:
    """Return why these teeth cannot have run at the measured centre distance, or None if they
    can.
    """
    backlash = match.normal_backlash_mm
    most = most_new_backlash(match.module) + MOST_FLANK_WEAR * match.module
    nearest = f"No design is given. The nearest gear, of {match.words},"
    remedy = "Count the teeth, and check the centre distance and the readings across the flanks."
    if backlash > most:
        return (
            f"{nearest} would have {Mm(backlash):.2f} of backlash, and wear explains only "
            f"{Mm(most):.2f}. {remedy}"
        )
    if backlash < -MEASURING_ERROR:
        return (
            f"{nearest} would jam: its teeth are {Mm(-backlash):.2f} too thick for this centre "
            f"distance. {remedy}"
        )
    return None
