"""The optional tables of a design."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from gearpump_cad.design.choices import (
    BearingKind,
    BodyStyle,
    Coolant,
    DriveEnd,
    Mount,
    PortFace,
    PortKind,
    Preset,
)
from gearpump_cad.design.table import (
    ANY_SPELLING,
    SCALES,
    Count,
    Gap,
    Label,
    Length,
    Number,
    Table,
    units_word,
)
from gearpump_cad.errors import DesignError
from gearpump_cad.files.text import plain_word
from gearpump_cad.standards.catalogue import IMPERIAL, METRIC, Catalogue
from gearpump_cad.standards.clearances import TOLERANCE_PRESETS, least_bearing_play
from gearpump_cad.standards.fasteners import PROOF_STRESSES
from gearpump_cad.standards.fits import grade
from gearpump_cad.standards.materials import MATERIALS, Material
from gearpump_cad.standards.motors import FACES
from gearpump_cad.standards.notation import Units
from gearpump_cad.standards.units import LITRE


class Machining(Table):
    """The end mill, how closely the files follow the exact shape, and how to cut it."""

    prefix: ClassVar[str] = "machining."

    units: Annotated[Units, BeforeValidator(units_word)] = "mm"  # of all paper and stock tools
    cutter_diameter: Length | None = None
    tools: Annotated[tuple[Length, ...], Field(min_length=1, max_length=100), SCALES] | None = None
    finish_tolerance: Gap = 0.002
    stl_tolerance: Gap = 0.005

    # For G-code. What is left out follows from the material and the cutter.
    stock_diameter: Length | None = None
    flutes: Annotated[Count, Field(ge=1, le=12)] = 3
    flute_length: Length | None = None
    max_spindle_rpm: Annotated[Number, Field(ge=50, le=200_000)] = 10_000
    min_spindle_rpm: Annotated[Number, Field(ge=0, le=200_000)] = 0
    spindle_rpm: Annotated[Number, Field(ge=50, le=200_000)] | None = None
    spindle_kw: Annotated[Number, Field(ge=0.02, le=100)] | None = None
    coolant: Annotated[Coolant, ANY_SPELLING] | None = None
    feed: Length | None = None
    finish_feed: Length | None = None
    ramp_feed: Length | None = None
    air_feed: Length | None = None
    step_down: Length | None = None
    step_over: Length | None = None
    finish_allowance: Length | None = None

    @property
    def shop(self) -> Catalogue:
        return IMPERIAL if self.units == "inch" else METRIC

    @property
    def end_mills(self) -> tuple[float, ...]:
        """The diameters to choose from, smallest first: the shop's own, or else those that are
        sold.
        """
        return tuple(sorted(set(self.tools))) if self.tools else tuple(self.shop.end_mills)

    @field_validator("tools", mode="before")
    @classmethod
    def _list_of_diameters(cls, given: Any) -> Any:
        if not (isinstance(given, list | tuple) and given):
            raise ValueError("should be a list of the end mills' diameters, such as [8, 4, 3]")
        return given

    @model_validator(mode="after")
    def _has_a_range_of_speeds(self) -> Self:
        if self.min_spindle_rpm > self.max_spindle_rpm:
            raise DesignError(
                f"machining.min_spindle_rpm: is over max_spindle_rpm, which is "
                f"{self.max_spindle_rpm:g}. State your spindle's top speed too."
            )
        if self.spindle_rpm and self.spindle_rpm < self.min_spindle_rpm:
            raise DesignError(
                "machining.spindle_rpm: is under min_spindle_rpm. Raise it, or leave it out."
            )
        return self


class Body(Table):
    """The block or the plates round the pocket. A size that is left out is chosen to fit."""

    prefix: ClassVar[str] = "body."

    existing: bool = False
    style: Annotated[BodyStyle, ANY_SPELLING] = "pocket"
    port_face: Annotated[PortFace, ANY_SPELLING] = "sides"
    wall: Length | None = None
    floor: Length | None = None
    cover_thickness: Length | None = None
    port_diameter: Length | None = None
    bolt_diameter: Length | None = None
    bolt_count: Annotated[Count, Field(ge=4, le=40, multiple_of=2)] | None = None
    bolt_offset: Length | None = None
    dowel_diameter: Length | None = None
    o_ring_section: Length | None = None
    o_ring_offset: Length | None = None
    bolt_grade: Label | None = None
    bearing_length: Length | None = None

    @model_validator(mode="after")
    def _known_grade(self) -> Self:
        self._one_of("bolt_grade", PROOF_STRESSES)
        return self


class Hardware(Table):
    """Bearings, seals, drains, ports and a mount. A key that is left out is chosen to suit."""

    prefix: ClassVar[str] = "hardware."

    # Unless this is stated, bronze bushes take the place of wrapped ones where the pump needs less
    # play.
    bearings: Annotated[BearingKind, ANY_SPELLING] = "bush"
    ports: Annotated[PortKind, ANY_SPELLING] | None = None
    port_size: Label | None = None
    port_depth: Length | None = None
    drive_end: Annotated[DriveEnd, ANY_SPELLING] | None = None
    mount: Mount = "holes"

    @field_validator("mount", mode="before")
    @classmethod
    def _however_spaced(cls, mount: Any) -> Any:
        if not isinstance(mount, str):
            return mount
        mount = plain_word(mount, "-")
        return next(
            (name for name in FACES if name.replace("-", "") == mount.replace("-", "")), mount
        )


class Idler(Table):
    """The driven rotor turns freely on a fixed axle, which is pressed into the floor."""

    prefix: ClassVar[str] = "idler."

    axle_diameter: Length


class TimingGears(Table):
    """Involute gears outside the cover that keep closed rotors in phase."""

    prefix: ClassVar[str] = "timing_gears."

    teeth: Annotated[Count, Field(ge=12, le=200)] | None = None
    module: Annotated[Number, Field(ge=0.05, le=100)] | None = None
    width: Length | None = None
    backlash: Gap | None = None
    adjustable: bool = True


class Tolerances(Table):
    """How far each size may stray, plus or minus. A size that is left out comes from the preset."""

    prefix: ClassVar[str] = "tolerances."

    preset: Annotated[Preset, ANY_SPELLING] = "milling"
    profile: Gap | None = None
    tip_diameter: Gap | None = None
    bore_diameter: Gap | None = None
    center_distance: Gap | None = None
    width: Gap | None = None
    depth: Gap | None = None
    bearing_play: Gap | None = None
    runout: Gap | None = None
    hub_play: Gap | None = None
    cover_offset: Gap | None = None

    def most_bored_play(self, diameter: float) -> float:
        """Return the stated play, or else what a bored bearing needs, unless the preset allows
        more.
        """
        usual = round(least_bearing_play(diameter) + grade(7, diameter), 3)
        if self.bearing_play is None:
            return max(self.values()["bearing_play"], usual)
        return self.bearing_play

    def is_printed(self, material: Material | None) -> bool:
        """Return whether parts of a material are printed.

        Plastic ones are, if the preset is a printer's.
        """
        return self.preset == "printing" and bool(material and material.is_plastic)

    def values(self) -> dict[str, float]:
        """Return every tolerance in mm, stated or preset.

        The hub's play is left out, as it follows from its fit.
        """
        preset = TOLERANCE_PRESETS[self.preset]
        return preset | self.model_dump(include=set(preset), exclude_none=True)


Price = Annotated[Number, Field(ge=0, le=1e9)]


class Prices(Table):
    """The prices of a kg of each stock, and of the shop's time, in any one currency."""

    prefix: ClassVar[str] = "prices."

    steel: Price | None = None
    hardened_steel: Price | None = None
    stainless_steel: Price | None = None
    cast_iron: Price | None = None
    aluminium: Price | None = None
    bronze: Price | None = None
    pom: Price | None = None
    nylon: Price | None = None
    pla: Price | None = None
    petg: Price | None = None
    abs: Price | None = None
    resin: Price | None = None
    peek: Price | None = None
    ptfe: Price | None = None
    shop_hour: Price = 50
    bought_parts: Price | None = None  # of one pump, all together

    def per_mm3(self, material: Material) -> float:
        """Return the price of one mm³ of a material, whose density is tabled in kg/L."""
        stated = (
            getattr(self, material.name.replace("-", "_")) if material.name in MATERIALS else None
        )
        return (material.price if stated is None else stated) * material.density / LITRE
