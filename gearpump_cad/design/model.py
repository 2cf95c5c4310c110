"""The design: a rotor, its housing and the optional tables.

It holds mm, whatever it was given in.
"""

from pathlib import Path
from typing import Annotated, Any, ClassVar, Self, get_args

from pydantic import Field, field_validator, model_validator

from gearpump_cad.design.calibration import Calibration
from gearpump_cad.design.choices import Root, Rotation
from gearpump_cad.design.materials import Materials
from gearpump_cad.design.operation import Operation
from gearpump_cad.design.options import (
    Body,
    Hardware,
    Idler,
    Machining,
    Prices,
    TimingGears,
    Tolerances,
)
from gearpump_cad.design.table import (
    ANY_SPELLING,
    MAX_LENGTH,
    MAX_TEETH,
    UNITS,
    Count,
    Gap,
    Length,
    Number,
    Table,
    Word,
    printable,
)
from gearpump_cad.errors import DesignError
from gearpump_cad.files.text import plain_word, suggest

FORMAT = 1
MAX_SLICES = 6
FINEST_TOLERANCE = 0.0005
OWN_PROFILES = ("rack", "addendum")  # which are given by their points
LEAST_POINTS = 5
MOST_POINTS = 2000
_Coordinate = Annotated[Number, Field(ge=-MAX_LENGTH, le=MAX_LENGTH)]
_KEYS_OF_ONE_FIXING = {
    "keyway": "key",
    "pin_diameter": "cross-pin",
    "flats": "flat",
    "flat_depth": "flat",
}


class Housing(Table):
    """The figure-of-eight pocket, as measured or as it is to be cut."""

    prefix: ClassVar[str] = "housing."
    alternatives = ({"center_distance", "pocket_length"},)

    center_distance: Length | None = None
    pocket_length: Length | None = None
    bore_diameter: Length
    depth: Length | None = None
    relief_grooves: bool = True
    relief_inlet_edge: Length | None = None
    relief_outlet_edge: Length | None = None
    gasket: Gap = 0.0
    spacers: Length | None = None
    # of the driver, seen from the drive shaft's end
    rotation: Annotated[Rotation, ANY_SPELLING] = "anticlockwise"

    @property
    def axis_distance(self) -> float:
        """The centre distance, whichever way it was given."""
        return self.center_distance or round((self.pocket_length or 0) - self.bore_diameter, 10)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not (self.center_distance or self.pocket_length):
            raise DesignError("housing.center_distance: missing. Add it, or pocket_length.")
        if (
            self.pocket_length
            and abs(self.pocket_length - self.bore_diameter - self.axis_distance) > 1e-6
        ):
            raise DesignError(
                "housing.pocket_length: should be center_distance plus bore_diameter. "
                "Remove one of the two."
            )
        if self.spacers and not self.depth:
            raise DesignError(
                "housing.spacers: needs the depth of the whole pocket. "
                "Add depth, or remove spacers."
            )
        if self.spacers and self.depth and self.spacers >= self.depth + self.gasket:
            raise DesignError(
                "housing.spacers: they fill the whole pocket and leave no room for the rotors. "
                "Give the total thickness of the bearing blocks or wear plates, without the gears."
            )
        if not self.bore_diameter / 2 < self.axis_distance < self.bore_diameter:
            field = "center_distance" if self.center_distance else "pocket_length"
            raise DesignError(
                f"housing.{field}: a centre distance of {self.axis_distance:g} makes no figure of "
                f"eight with bore_diameter {self.bore_diameter:g}. "
                "It must lie between half the bore and the bore."
            )
        return self


class Rotor(Table):
    """The two rotors, which have the same teeth.

    It takes the keys of `[rotor]`. Angles are in degrees.
    """

    prefix: ClassVar[str] = "rotor."
    alternatives = (
        {"wrap", "helix_angle"},
        {"module", "diametral_pitch"},
        {"fixing", "keyway"},
        {"fixing", "pin_diameter"},
    )

    profile: Word
    teeth: Annotated[Count, Field(ge=2, le=MAX_TEETH)] | None = None
    tip_diameter: Length | None = None
    center_distance: Length | None = None
    width: Length = 16.0
    flank_clearance: Gap = 0.0
    bore_diameter: Length | None = None
    fixing: Word | None = None
    keyway: bool = False
    key_width: Length | None = None
    flats: Annotated[Count, Field(ge=1, le=2)] | None = None
    flat_depth: Length | None = None
    pin_diameter: Length | None = None
    interference: Gap | None = None
    wrap: Annotated[Number, Field(ge=-20, le=20)] | None = None
    helix_angle: Annotated[Number, Field(ge=-85, le=85)] | None = None
    herringbone: bool = False
    slices: Annotated[Count, Field(ge=1, le=MAX_SLICES)] = 1
    separator: Length | None = None

    slope: Annotated[Number, Field(gt=0, lt=90)] | None = None
    control: (
        Annotated[tuple[Annotated[Number, Field(ge=-2, le=2)], ...], Field(max_length=31)] | None
    ) = None

    module: Annotated[Number, Field(ge=0.05, le=500)] | None = None
    diametral_pitch: Annotated[Number, Field(ge=0.05, le=500)] | None = None
    pressure_angle: Annotated[Number, Field(ge=10, le=40)] = 20.0
    profile_shift: Annotated[Number, Field(ge=-3, le=3)] = 0.0
    addendum: Annotated[Number, Field(gt=0, le=3)] = 1.0
    dedendum: Annotated[Number, Field(gt=0, le=3)] = 1.25
    root: Annotated[Root, ANY_SPELLING] = "generated"
    root_fillet: Annotated[Number, Field(ge=0.01, le=1)] | None = None

    file: Path | None = None
    points: tuple[tuple[_Coordinate, _Coordinate], ...] | None = None

    @field_validator("profile", mode="before")
    @classmethod
    def _no_function(cls, given: Any) -> Any:
        if callable(given):
            raise DesignError(
                "rotor.profile: got a function. Give it to rotor_from_rack or rotor_from_addendum."
            )
        return given

    @field_validator("points", mode="before")
    @classmethod
    def _pairs(cls, given: Any) -> Any:
        pairs = given.tolist() if hasattr(given, "tolist") else given
        is_a_list = isinstance(pairs, list | tuple) and LEAST_POINTS <= len(pairs) <= MOST_POINTS
        if not (is_a_list and all(isinstance(p, list | tuple) and len(p) == 2 for p in pairs)):
            raise ValueError(f"should be {LEAST_POINTS} to {MOST_POINTS} pairs of numbers")
        return pairs

    @property
    def fixing_name(self) -> str | None:
        """The `fixing`, or the one that `keyway`, `pin_diameter` or `interference` implies."""
        implied = {"key": self.keyway, "cross-pin": self.pin_diameter, "press": self.interference}
        return self.fixing or next((name for name, value in implied.items() if value), None)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._not_both("wrap", "helix_angle")
        self._not_both("module", "diametral_pitch")
        self._not_both("keyway", "pin_diameter")
        if self.root_fillet and self.root != "generated":
            raise DesignError(
                'rotor.root_fillet: belongs to root = "generated". Remove one of the two.'
            )
        for fixing in ("fixing", "keyway", "pin_diameter", "interference"):
            if getattr(self, fixing) and not self.bore_diameter:
                raise DesignError(
                    f"rotor.{fixing}: needs a bore. Add bore_diameter, or remove {fixing}."
                )
        for key, fixing in _KEYS_OF_ONE_FIXING.items():
            if getattr(self, key) and self.fixing_name != fixing:
                raise DesignError(
                    f'rotor.{key}: belongs to fixing = "{fixing}". '
                    f"Use that fixing, or remove {key}."
                )
        if self.flat_depth and not 0.03 <= self.flat_depth / (self.bore_diameter or 1) <= 0.2:
            raise DesignError(
                "rotor.flat_depth: does not suit the shaft. Use about a tenth of bore_diameter."
            )
        if self.interference and self.fixing == "one-piece":
            raise DesignError(
                "rotor.interference: a gear that is one piece with its shaft has no fit. Remove it."
            )
        if self.key_width and self.fixing_name != "key":
            raise DesignError(
                "rotor.key_width: needs a keyway. Add keyway = true, or remove key_width."
            )
        if self.key_width and not 0.1 <= self.key_width / (self.bore_diameter or 1) <= 0.4:
            raise DesignError(
                "rotor.key_width: does not suit the shaft. Use about a quarter of bore_diameter."
            )
        if self.pin_diameter and self.pin_diameter > (self.bore_diameter or 0) / 2:
            raise DesignError(
                "rotor.pin_diameter: would cut the shaft in two. "
                "Use about a quarter of bore_diameter."
            )
        if self.herringbone and not (self.wrap or self.helix_angle):
            raise DesignError("rotor.herringbone: needs a twist. Add wrap or helix_angle.")
        return self

    @model_validator(mode="after")
    def _stackable(self) -> Self:
        if self.slices == 1:
            if self.separator:
                raise DesignError(
                    "rotor.separator: lies between slices. Add slices, or remove separator."
                )
            return self
        if self.wrap or self.helix_angle:
            raise DesignError(
                "rotor.slices: a stack is made of spur slices. "
                "Remove wrap and helix_angle, or slices."
            )
        if self.pin_diameter or self.interference:
            raise DesignError(
                "rotor.slices: slices must slide along their shaft. "
                "Use keyway, not a pin or press fit."
            )
        if (self.slices - 1) * (self.separator or 0) > 0.9 * self.width:
            raise DesignError(
                "rotor.separator: leaves no room for the slices. "
                "Use a thinner one, or a greater width."
            )
        return self


class Design(Table):
    """A pump. Each table may be given as its class or as a dict; bad input raises `DesignError`.

    >>> rotor = dict(profile="sine", teeth=5, tip_diameter=38.94, center_distance=32.94)
    >>> Design(rotor=rotor).rotor.width
    16.0
    """

    format: Count = FORMAT
    name: Annotated[str, Field(max_length=200, coerce_numbers_to_str=True)] = "Gear pump"
    units: Word = "mm"
    housing: Housing | None = None
    rotor: Rotor
    machining: Machining = Field(default_factory=Machining)
    operation: Operation | None = None
    idler: Idler | None = None
    body: Body = Field(default_factory=Body)
    timing_gears: TimingGears | None = None
    tolerances: Tolerances | None = None
    materials: Materials = Field(default_factory=Materials)
    hardware: Hardware | None = None
    prices: Prices = Field(default_factory=Prices)
    calibration: Calibration | None = None

    def __init__(self, /, **fields: Any) -> None:
        refuse_newer_format(fields)
        fields = self._plain_keys(fields)
        if "units" in fields:
            fields = _fields_in_mm(fields, fields["units"]) | {"units": "mm"}
        super().__init__(**fields)
        if self.operation and self.operation.curve:
            running_c = self.materials.temperature_c
            vars(self)["operation"] = self.operation.at_temperature(running_c, running_c)
        if self.hardware and self.body.existing:
            raise DesignError(
                "hardware: an existing body has its own. Remove [hardware], or body.existing."
            )
        if self.hardware and self.hardware.port_depth and self.body.port_face == "back":
            raise DesignError(
                "hardware.port_depth: it places ports in the sides, and these are in the back. "
                "Remove it, or remove body.port_face."
            )
        if self.housing and self.housing.spacers and not self.body.existing:
            raise DesignError(
                "housing.spacers: only an existing body can have them, because no bearing blocks "
                "are designed here. Add existing = true under [body], or remove spacers and use a "
                "smaller depth."
            )
        if (
            self.hardware
            and self.hardware.bearings == "sintered"
            and self.rotor.fixing in ("flat", "hex", "one-piece")
        ):
            raise DesignError(
                "hardware.bearings: sintered bushes run on plain rod, and fixing = "
                f'"{self.rotor.fixing}" needs a '
                'turned shaft. Use fixing = "flat-key", or other bearings.'
            )
        self._refuse_other_bearings()
        if self.idler and not self.rotor.bore_diameter:
            raise DesignError(
                "rotor.bore_diameter: missing. With an [idler], the driver needs a shaft of its "
                "own."
            )
        if self.idler and (self.timing_gears or self.rotor.slices > 1):
            raise DesignError(
                "idler: a rotor on a fixed axle can have no timing gear and no slices. "
                "Remove [idler], or those."
            )
        for field in ("finish_tolerance", "stl_tolerance"):
            if getattr(self.machining, field) < FINEST_TOLERANCE:
                raise DesignError(
                    f"machining.{field}: finer than the model itself. "
                    f"Give {FINEST_TOLERANCE} mm or more."
                )

    @property
    def turned_bushes(self) -> str | None:
        """The material of the bushes, if the design asks for ones that are turned."""
        kind = self.hardware.bearings if self.hardware else None
        return self.materials.bush or {"bronze": "bronze", "plastic": "pom"}.get(kind or "")

    def _refuse_other_bearings(self) -> None:
        if not (bush := self.materials.bush):
            return
        if not self.hardware:
            raise DesignError(
                "materials.bush: only a pump with [hardware] has bushes. Add that, or remove bush."
            )
        kind = "bronze" if bush == "bronze" else "plastic"
        if "bearings" in self.hardware.model_fields_set and self.hardware.bearings != kind:
            raise DesignError(
                f'materials.bush: bushes of {bush} need hardware.bearings = "{kind}". '
                "Write that, or remove bush."
            )

    def replace(self, **changes: Any) -> Self:
        """Return a checked copy with some fields changed. `None` returns a field to its default.

        `units` are those of the tables that are given with it. The sizes that the design has
        already stay as they are.
        """
        changes = {plain_word(key): value for key, value in changes.items()}
        if (units := changes.pop("units", None)) is not None:
            changes = _fields_in_mm(changes, units)
        return super().replace(**changes)

    @field_validator("name")
    @classmethod
    def _one_printable_line(cls, name: str) -> str:
        return printable(name) or "Gear pump"


def table_class(name: str) -> type[Table] | None:
    """Return the class of the design's table with that name, or None if it has no such table."""
    annotation = Design.model_fields[name].annotation if name in Design.model_fields else None
    kinds = (kind for kind in (annotation, *get_args(annotation)) if isinstance(kind, type))
    return next((kind for kind in kinds if issubclass(kind, Table)), None)


def scale_of(units: Any) -> float:
    """Return the mm in one of a file's `units`."""
    word = plain_word(str(units), "-")
    if word not in UNITS:
        raise DesignError(f"units: '{word}' is unknown. {suggest(word, UNITS)}")
    return UNITS[word]


def _fields_in_mm(fields: dict[str, Any], units: Any) -> dict[str, Any]:
    scale = scale_of(units)
    if scale == 1:
        return fields
    return {name: _in_mm(name, given, scale) for name, given in fields.items()}


def _in_mm(name: str, given: Any, scale: float) -> Any:
    """Return a field of a design with its lengths in mm. A table may be given as a dict."""
    if isinstance(given, dict) and (kind := table_class(name)):
        given = kind(**kind._without_units(given, scale))
    return given._scaled(scale) if isinstance(given, Table) else given


def refuse_newer_format(fields: dict[str, Any]) -> None:
    # Before the other keys: a newer file may hold keys that are unknown here.
    stated = next(
        (str(value) for key, value in fields.items() if key.lower() == "format"), str(FORMAT)
    )
    if stated.strip() not in (str(FORMAT), f"{FORMAT}.0"):
        raise DesignError(
            f"format: this design has format {stated[:20]}, but this version reads format "
            f"{FORMAT}. If the file is newer, upgrade gearpump-cad."
        )
