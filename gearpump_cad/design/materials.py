"""The table of what the parts are made of, with any materials that the design defines itself."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, model_validator

from gearpump_cad.design.choices import Rubber
from gearpump_cad.design.table import ANY_SPELLING, Celsius, Line, Number, Table, Word, as_a_list
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.materials import MATERIALS, Material
from gearpump_cad.standards.units import KG_PER_LITRE, KG_PER_M3

MEASURING_TEMPERATURE = 20
_MOST_UNLIKE = 10  # times the modulus of the material that it is like
_LIMITS = ("bending_limit", "contact_limit", "crush_limit", "bearing_limit")
_Stress = Annotated[Number, Field(ge=0.1, le=5000)]


class OwnMaterial(Table):
    """A material from its data sheet. What the sheet does not give is that of a tabled one."""

    prefix: ClassVar[str] = "materials.own."

    name: Annotated[Word, Field(pattern=r"^[a-z0-9][a-z0-9.+-]{0,29}$")]
    like: Word
    strength_mpa: _Stress
    elastic_modulus_mpa: Annotated[Number, Field(ge=50, le=700_000)]
    expansion_per_kelvin: Annotated[Number, Field(ge=0, le=4e-4)]
    hottest_c: Celsius

    grade: Line | None = None
    hardness: Line = "as supplied"
    density_kg_m3: Annotated[Number, Field(ge=300, le=25_000)] | None = None
    price: Annotated[Number, Field(ge=0, le=1e9)] | None = None
    bending_limit_mpa: _Stress | None = None
    contact_limit_mpa: _Stress | None = None
    crush_limit_mpa: _Stress | None = None
    bearing_limit_mpa: _Stress | None = None
    pv_limit_mpa_m_s: Annotated[Number, Field(ge=0.001, le=10)] | None = None
    cutting_speed_m_min: Annotated[Number, Field(ge=5, le=1000)] | None = None

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        self._one_of("like", MATERIALS)
        if self.name in MATERIALS:
            raise DesignError(f"{self.prefix}name: '{self.name}' is taken. Give another name.")
        usual = MATERIALS[self.like].elastic_modulus
        if not usual / _MOST_UNLIKE <= self.elastic_modulus_mpa <= usual * _MOST_UNLIKE:
            raise DesignError(
                f"{self.prefix}elastic_modulus_mpa: {self.name} is far from {self.like}, which has "
                f"{usual:g} MPa. Check the unit, or give another material as like."
            )
        if (self.bending_limit_mpa or 0) > self.strength_mpa:
            raise DesignError(
                f"{self.prefix}bending_limit_mpa: is over strength_mpa. Give a working stress for "
                "long life, which is a third of the strength or so."
            )
        return self

    @property
    def material(self) -> Material:
        """The limits that are left out fall with the strength, but they never rise with it.

        A data sheet's strength says too little about fatigue and wear for that.
        """
        like = MATERIALS[self.like]
        weaker = min(self.strength_mpa / like.yield_strength, 1)
        limits: dict[str, Any] = {
            name: getattr(self, f"{name}_mpa") or weaker * getattr(like, name) for name in _LIMITS
        }
        density = self.density_kg_m3 and self.density_kg_m3 * KG_PER_M3 / KG_PER_LITRE
        return like._replace(
            name=self.name,
            grade=self.grade or self.name,
            hardness=like.hardness if like.is_case_hardened else self.hardness,
            yield_strength=self.strength_mpa,
            elastic_modulus=self.elastic_modulus_mpa,
            expansion_per_kelvin=self.expansion_per_kelvin,
            hottest_c=self.hottest_c,
            density=density or like.density,
            price=like.price if self.price is None else self.price,
            pitting_strength=like.pitting_strength * limits["contact_limit"] / like.contact_limit,
            pv_limit=self.pv_limit_mpa_m_s or weaker * like.pv_limit,
            cutting=like.cutting._replace(speed=self.cutting_speed_m_min or like.cutting.speed),
            **limits,
        )


class Materials(Table):
    """What the parts are made of, and how warm they run."""

    prefix: ClassVar[str] = "materials."

    rotor: Word = "steel"
    housing: Word = "cast-iron"
    shaft: Word = "steel"
    separator: Word | None = None
    bush: Word | None = None  # of bushes that are turned
    seals: Annotated[Rubber, ANY_SPELLING] | None = None
    temperature_c: Celsius = 20.0
    own: Annotated[tuple[OwnMaterial, ...], BeforeValidator(as_a_list), Field(max_length=20)] = ()

    @property
    def known(self) -> dict[str, Material]:
        """Every material that the design may name."""
        return MATERIALS | {own.name: own.material for own in self.own} if self.own else MATERIALS

    def named(self, name: str) -> Material:
        return self.known[name]

    @property
    def of_rotors(self) -> Material:
        return self.named(self.rotor)

    @property
    def of_housing(self) -> Material:
        return self.named(self.housing)

    @property
    def of_shafts(self) -> Material:
        return self.named(self.shaft)

    @property
    def of_separators(self) -> Material:
        """Spring steel, unless that would not suit the rotors."""
        is_alike = self.rotor == "stainless-steel" or self.of_rotors.family == "printed"
        return self.named(self.separator or (self.rotor if is_alike else "hardened-steel"))

    def strain(self, material: str, temperature_c: float) -> float:
        """Return a material's thermal strain α (T − 20 °C).

        Parts are measured at 20 °C, and α is taken as constant.
        """
        return (temperature_c - MEASURING_TEMPERATURE) * self.named(material).expansion_per_kelvin

    def warm_gap(self, size: float, gap: float, temperature_c: float) -> float:
        """Return what becomes of the gap between a rotor and a pocket of that size, when both are
        equally warm.
        """
        housing, rotor = (self.strain(name, temperature_c) for name in (self.housing, self.rotor))
        return gap + size * housing - (size - gap) * rotor

    @model_validator(mode="after")
    def _known_materials(self) -> Self:
        self._named_once("own")
        for key in ("rotor", "housing", "shaft", "separator", "bush"):
            self._one_of(key, self.known)
        if self.bush and self.bush != "bronze" and not self.named(self.bush).is_plastic:
            raise DesignError(
                f"materials.bush: a shaft would seize in {self.bush}. Use bronze or a plastic."
            )
        return self
