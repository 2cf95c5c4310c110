"""The operating point with its fluid, and any further duties."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from gearpump_cad.design.choices import FluidKind
from gearpump_cad.design.table import ANY_SPELLING, Celsius, Line, Number, Table, as_a_list
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.fluids import (
    FLUIDS,
    ViscosityPoint,
    grade_named,
    points_of,
    viscosity_at,
    viscosity_through,
    water_vapour_pressure,
)
from gearpump_cad.standards.units import BAR, CENTISTOKES, KG_PER_M3, RPM

_Speed = Annotated[Number, Field(ge=0.1, le=100_000)]
_Pressure = Annotated[Number, Field(ge=0, le=2000)]
_InletPressure = Annotated[Number, Field(ge=-0.9, le=100)]
_Point = tuple[Celsius, Annotated[Number, Field(ge=0.4, le=1_000_000)]]
_THIN = 5  # cSt, under which a fluid hardly lubricates
_WATERY = 950  # kg/m³
_DENSEST_OIL = 1000  # kg/m³
_CLOSEST_POINTS = 10  # K


class OtherDuty(Table):
    """A further duty that the same parts must stand. A key that is left out is the main duty's."""

    prefix: ClassVar[str] = "operation.other."

    name: Line
    speed_rpm: _Speed | None = None
    pressure_bar: _Pressure | None = None
    temperature_c: Celsius | None = None
    inlet_pressure_bar: _InletPressure | None = None
    viscosity_cst: Annotated[Number, Field(ge=0.1, le=1_000_000)] | None = None
    flow_lpm: Annotated[Number, Field(ge=1e-4, le=1e6)] | None = None  # the least to deliver


class Operation(Table):
    """The operating point. The pressure is the rise from inlet to outlet."""

    prefix: ClassVar[str] = "operation."

    alternatives = ({"viscosity_cst", "oil", "viscosity_points"},)

    speed_rpm: _Speed
    pressure_bar: _Pressure
    # With `oil` or `viscosity_points`, `at_temperature` fills this in.
    viscosity_cst: Annotated[Number, Field(ge=0.1, le=1_000_000)] = 46.0
    density_kg_m3: Annotated[Number, Field(ge=300, le=15_000)] = 870.0
    oil: Line | None = None
    viscosity_points: tuple[_Point, _Point] | None = None
    fluid: Line | None = None  # oil, water, or the user's name for it
    behaves_like: Annotated[FluidKind, ANY_SPELLING] | None = None
    temperature_range_c: tuple[Celsius, Celsius] | None = None

    # What is left out is the fluid's usual figure.
    bulk_modulus_mpa: Annotated[Number, Field(ge=100, le=1e6)] | None = None
    air_percent: Annotated[Number, Field(ge=0, le=30)] | None = None
    vapour_pressure_bar: Annotated[Number, Field(ge=0, le=0.6)] | None = None
    inlet_pressure_bar: _InletPressure = 0.0
    outlet_volume_cc: Annotated[Number, Field(ge=1e-3, le=1e7)] | None = None

    other: Annotated[tuple[OtherDuty, ...], BeforeValidator(as_a_list), Field(max_length=8)] = ()

    @property
    def kind(self) -> FluidKind:
        """Which of the two models the fluid follows.

        Unless it is stated, a thin fluid is taken not to lubricate, like water. One without a name
        must also be as dense as water.
        """
        if self.behaves_like:
            return self.behaves_like
        words = (self.fluid or "").casefold().split()
        if self.oil or "oil" in words:
            return "oil"
        given = self.viscosity_points[0][1] if self.viscosity_points else self.viscosity_cst
        is_thin = given < _THIN and (self.fluid or self.density_kg_m3 >= _WATERY)
        return "water" if is_thin or "water" in words else "oil"

    @property
    def is_watery(self) -> bool:
        """Whether it is taken to rust steel. A thin fluid that is light, such as petrol, is not."""
        is_light = "density_kg_m3" in self.model_fields_set and self.density_kg_m3 < _WATERY
        return self.kind == "water" and (self.fluid_words == "water" or not is_light)

    @property
    def fluid_words(self) -> str:
        """What the fluid is called."""
        if self.fluid:
            return self.fluid
        if self.oil:
            return f"{self.oil} oil"
        return "fluid" if self.kind == "oil" and self.density_kg_m3 > _DENSEST_OIL else self.kind

    @property
    def curve(self) -> tuple[ViscosityPoint, ViscosityPoint] | None:
        """Two points of its viscosity, if they are known."""
        return points_of(self.oil) if self.oil else self.viscosity_points

    def at_temperature(self, stated_c: float, temperature_c: float) -> Self:
        """Return the duty with its fluid at another temperature. Its figures are for `stated_c`."""
        changes: dict[str, Any] = {}
        if curve := self.curve:
            changes["viscosity_cst"] = float(f"{viscosity_through(curve, temperature_c):.4g}")
        elif temperature_c != stated_c:
            changes["behaves_like"] = self.kind
            changes["viscosity_cst"] = viscosity_at(
                self.kind, self.viscosity_cst, stated_c, temperature_c
            )
        if self.vapour_pressure_bar is not None:
            # The vapour pressures of most liquids rise about as steeply as water's.
            rise = water_vapour_pressure(temperature_c) / water_vapour_pressure(stated_c)
            changes["vapour_pressure_bar"] = rise * self.vapour_pressure_bar
        if all(getattr(self, key) == value for key, value in changes.items()):
            return self
        found = self.model_copy(update=changes)
        if curve:  # the viscosity follows from the curve, so no file may hold it
            found.model_fields_set.discard("viscosity_cst")
        return found

    def as_other(self, other: OtherDuty, running_c: float) -> tuple[Self, float]:
        """Return one of the further duties in full, and its temperature."""
        temperature_c = running_c if other.temperature_c is None else other.temperature_c
        own = other.model_dump(exclude={"name", "temperature_c", "flow_lpm"}, exclude_none=True)
        alone: dict[str, Any] = {
            "other": (),
            "temperature_range_c": None,
            "behaves_like": self.kind,
        }
        warmed = self.at_temperature(running_c, temperature_c)
        return warmed.model_copy(update=own | alone), temperature_c

    @field_validator("oil")
    @classmethod
    def _known_grade(cls, words: str) -> str:
        if grade := grade_named(words):
            return grade
        raise DesignError(
            f"operation.oil: '{words}' is unknown. Give a grade such as 10W-40, SAE 30 or VG 46, "
            "or two points of its data sheet as viscosity_points."
        )

    @field_validator("fluid")
    @classmethod
    def _oil_and_water_in_any_case(cls, name: str) -> str:
        return name.casefold() if name.casefold() in FLUIDS else name

    @field_validator("viscosity_points", mode="before")
    @classmethod
    def _two_points(cls, given: Any) -> Any:
        pairs = given if isinstance(given, list | tuple) else ()
        if [isinstance(pair, list | tuple) and len(pair) for pair in pairs] != [2, 2]:
            raise ValueError("should be two pairs of °C and cSt, such as [[40, 95], [100, 14.3]]")
        return given

    @field_validator("viscosity_points")
    @classmethod
    def _thinner_when_warm(cls, points: tuple[_Point, _Point]) -> tuple[_Point, _Point]:
        (cold_c, thick), (warm_c, thin) = sorted(points)
        if warm_c - cold_c < _CLOSEST_POINTS or thin >= thick:
            raise DesignError(
                f"operation.viscosity_points: the points must be {_CLOSEST_POINTS} °C or more "
                "apart, and the warmer one must be thinner. Each is a temperature in °C and then "
                "a viscosity in cSt."
            )
        return (cold_c, thick), (warm_c, thin)

    @property
    def density(self) -> float:
        """Return ρ in t/mm³."""
        return self.density_kg_m3 * KG_PER_M3

    @property
    def kinematic_viscosity(self) -> float:
        """Return ν in mm²/s."""
        return self.viscosity_cst * CENTISTOKES

    @property
    def viscosity(self) -> float:
        """Return the dynamic viscosity μ = ν ρ in MPa·s."""
        return self.kinematic_viscosity * self.density_kg_m3 * KG_PER_M3

    @property
    def bulk_modulus(self) -> float:
        """Return K in MPa."""
        return self.bulk_modulus_mpa or FLUIDS[self.kind].bulk_modulus_mpa

    @property
    def speed(self) -> float:
        """Return ω in rad/s."""
        return self.speed_rpm * RPM

    @property
    def pressure(self) -> float:
        """Return the rise Δp from inlet to outlet, in MPa."""
        return self.pressure_bar * BAR

    @property
    def inlet_pressure(self) -> float:
        """Return the gauge pressure at the inlet port, in MPa."""
        return self.inlet_pressure_bar * BAR

    @field_validator("temperature_range_c", mode="before")
    @classmethod
    def _two_temperatures(cls, given: Any) -> Any:
        if not (isinstance(given, list | tuple) and len(given) == 2):
            raise ValueError("should be the lowest and the highest temperature, such as [20, 60]")
        return given

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._named_once("other")
        if len(stated := sorted(self.alternatives[0] & self.model_fields_set)) > 1:
            self._not_both(*stated[:2])
        if (ends := self.temperature_range_c) and ends[0] > ends[1]:
            raise DesignError(
                "operation.temperature_range_c: the lowest temperature comes first. "
                f"Write [{ends[1]:g}, {ends[0]:g}]."
            )
        return self
