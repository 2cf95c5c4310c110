"""The readings of an old pump, and what they give without knowing its teeth."""

from math import cos, pi
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from gearpump_cad.design.table import MAX_TEETH, UNITS, Count, Length, Number, Table, Word
from gearpump_cad.errors import DesignError
from gearpump_cad.files.text import plain_word
from gearpump_cad.standards.clearances import usual_tip_clearance
from gearpump_cad.standards.units import CC

READING_ERROR = 0.02  # mm, one standard deviation
MEASURING_ERROR = 0.1  # mm; three standard deviations of a sum or difference of three readings
_TEETH_PER_STANDARD = (0.6, 1.3)  # of the count that teeth of standard height would have
_WORKING_ANGLES = np.radians(np.arange(14, 37))


MODEL_UNITS = UNITS | {"cm": 10.0, "m": 1000.0}


def mm_per_unit(units: str, of_a_model: bool = False) -> float:
    known = MODEL_UNITS if of_a_model else UNITS
    if (scale := known.get(plain_word(str(units), "-"))) is None:
        choices = "mm, cm, m or inch" if of_a_model else "mm or inch"
        raise DesignError(f"units: '{units}' is unknown. Use {choices}.")
    return scale


class Readings(Table):
    teeth: Annotated[Count, Field(ge=4, le=MAX_TEETH)] | None = None
    tip_diameter: Length | None = None
    center_distance: Length | None = None
    pocket_length: Length | None = None
    root_diameter: Length | None = None
    spans: tuple[tuple[Annotated[Count, Field(ge=1)], Length], ...] = ()
    # each pin's diameter, and the size over two of them
    pins: tuple[tuple[Length, Length], ...] = ()
    helix_angle: Annotated[Number, Field(ge=-60, le=60)] | None = None  # at the tips
    pressure_angle: Annotated[Number, Field(ge=10, le=40)] | None = None
    width: Length | None = None
    bore_diameter: Length | None = None
    # as it was read, where the bore is taken to be less than that
    pocket_width: Length | None = None
    depth: Length | None = None
    spacers: Length | None = None
    shaft_diameter: Length | None = None
    keyway: bool = False
    key_width: Length | None = None
    fixing: Word | None = None
    axle_diameter: Length | None = None
    root: Word = "generated"

    def in_mm(self, scale: float) -> Self:
        return self._scaled(
            scale,
            spans=tuple((count, round(size * scale, 10)) for count, size in self.spans),
            pins=tuple(
                (round(pin * scale, 10), round(size * scale, 10)) for pin, size in self.pins
            ),
        )

    @property
    def has_tips(self) -> bool:
        return self.tip_diameter is not None

    @property
    def tips(self) -> float:
        """The tip diameter as it was read, or else the usual one for the bore."""
        bore = self.unworn_bore or self.bore_diameter or 0
        return self.tip_diameter or round(bore - 2 * usual_tip_clearance(bore), 3)

    @property
    def distance(self) -> float:
        """Between the axes."""
        return self.center_distance or round(
            (self.pocket_length or 0) - (self.bore_diameter or 0), 10
        )

    @property
    def least_distance(self) -> float:
        """Between the axes, if the bores should be as wide as they were read, and not worn at
        all.
        """
        if self.center_distance or not (self.pocket_width and self.pocket_length):
            return self.distance
        return self.pocket_length - self.pocket_width

    @property
    def unworn_bore(self) -> float | None:
        """The bores wear towards the inlet, and not along the pocket.

        So its length and the centres give their size.
        """
        if not (self.pocket_length and self.center_distance):
            return None
        return round(self.pocket_length - self.center_distance, 10)

    @property
    def open_depth(self) -> float | None:
        """The depth that the spacers leave for the gears."""
        return round(self.depth - (self.spacers or 0), 10) if self.depth else None

    @property
    def hub(self) -> dict[str, Any]:
        """The keys of `[rotor]` that say how the driver is held."""
        keys = {"keyway": self.keyway or None, "key_width": self.key_width, "fixing": self.fixing}
        return {"bore_diameter": self.shaft_diameter, **keys}

    @property
    def odd_tip_error(self) -> float:
        """Return the most that calipers read under the tip diameter, where a space lies opposite
        each tooth.

        With an odd number z of pointed teeth, and one jaw on two of them, they read d_a cos²(90° /
        z).
        """
        if not (self.tip_diameter and self.teeth and self.teeth % 2):
            return 0.0
        return self.tip_diameter * (1 / cos(pi / (2 * self.teeth)) ** 2 - 1)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        """Check only what holds in any unit.

        The sizes are judged in `plausibility`, once they are in mm.
        """
        self._one_of("root", ("generated", "radial"))
        if not (self.tip_diameter or self.bore_diameter or self.unworn_bore):
            raise DesignError(
                "tip_diameter: missing. Give it, or the pocket's width as bore_diameter, or a CAD "
                "model as --model."
            )
        if not (self.center_distance or (self.pocket_length and self.bore_diameter)):
            raise DesignError(
                "center_distance: missing. Give it, or the pocket's length and its bore_diameter."
            )
        if (
            self.center_distance
            and self.pocket_length
            and self.pocket_length <= 2 * self.center_distance
        ):
            raise DesignError(
                "pocket_length: is too short for this center_distance. "
                "Measure it over both bores, from end to end."
            )
        if self.depth and not (self.bore_diameter or self.unworn_bore):
            raise DesignError("depth: is the pocket's. Give its bore_diameter too.")
        if self.spacers and not self.depth:
            raise DesignError(
                "spacers: lie inside the pocket. Give the depth of the whole pocket too."
            )
        if self.spacers and self.depth and self.spacers >= self.depth:
            raise DesignError(
                "spacers: they fill the whole pocket. Give the total thickness of the bearing "
                "blocks or wear plates, without the gears, in the same unit as the depth."
            )
        if self.keyway and not self.shaft_diameter:
            raise DesignError("shaft_diameter: missing. A keyway needs it.")
        if (self.fixing or self.axle_diameter) and not self.shaft_diameter:
            raise DesignError(
                "shaft_diameter: missing. Measure the drive shaft where its gear sits."
            )
        if not (self.teeth or self.width or self.depth):
            raise DesignError(
                "teeth: missing. Count them, or give the width, for the displacement alone."
            )
        for count, span in self.spans:
            if count >= (self.teeth or 0) or span >= self.tips:
                raise DesignError(
                    f"span: {span:g} over {count} teeth does not fit this gear. "
                    "Give it as COUNT:SIZE, with teeth."
                )
        for pin, size in self.pins:
            if not (
                self.teeth
                and pin < 2 * pi * self.tips / self.teeth
                and 0.9 < size / self.tips < 1 + 2 * pin / self.tips
            ):
                raise DesignError(
                    f"pins: {size:g} over pins of {pin:g} does not fit this gear. "
                    "Give it as PIN:SIZE, with teeth. Use two pins that rest on the flanks and "
                    "stand above the tips."
                )
        return self


def displacement_range(readings: Readings, tips: float | None = None) -> tuple[float, float] | None:
    """Return the least and the most displacement, in cc, of all involute teeth that stay in mesh.

        V = 2π b (r_a² − r_w² − mean of f²)

    The symbols are those of `pump/flow.py`. With relief grooves the mean of f² is p_b² / 12.
    Without them, each pair seals for one base pitch p_b from the start of its contact, at the
    distance g from the pitch point. The mean is then (g³ − (g − p_b)³) / (3 p_b). `tips` is the
    true tip diameter, if that is known.
    """
    if not (width := readings.width or readings.open_depth):
        return None
    pitch = readings.distance / 2
    tip = (tips or readings.tips) / 2
    usual = 2 * pitch / (tip - pitch)
    fewest, most = (readings.teeth or max(round(share * usual), 4) for share in _TEETH_PER_STANDARD)
    base = pitch * np.cos(_WORKING_ANGLES)
    base_pitch = 2 * np.pi * base / np.linspace(fewest, most, 20)[:, None]
    to_tip = np.sqrt(tip**2 - base**2) - pitch * np.sin(_WORKING_ANGLES)
    to_base = pitch * np.sin(_WORKING_ANGLES)
    path = np.maximum(np.minimum(to_tip, to_base), base_pitch / 2)
    in_mesh = 2 * to_tip >= base_pitch
    losses = np.array([base_pitch**2 / 12, (path**3 - (path - base_pitch) ** 3) / (3 * base_pitch)])
    losses = losses[:, in_mesh] if in_mesh.any() else losses
    doubt = 2 * READING_ERROR * (tip + pitch) / 2
    ends = losses.max() + doubt, losses.min() - doubt
    low, high = (2 * np.pi * width * (tip**2 - pitch**2 - loss) / CC for loss in ends)
    return max(float(low), 0), float(high)
