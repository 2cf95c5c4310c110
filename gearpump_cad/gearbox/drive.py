"""What the user asks of a reducer."""

from dataclasses import replace
from math import radians
from typing import Annotated, Self

from pydantic import Field, model_validator

from gearpump_cad.design.table import Length, Number, Table, Word
from gearpump_cad.errors import DesignError
from gearpump_cad.gearbox.hubs import NO_BORE, Ends, ShaftEnd, smallest_bore, usual_fixing
from gearpump_cad.gearbox.pairs import LEAST_PRINTED_MODULE, is_printed
from gearpump_cad.gearbox.search import KINDS, RATIO_TOLERANCE, stages_for
from gearpump_cad.gearbox.stage import Requirements, Stage
from gearpump_cad.pump.bending import side_load
from gearpump_cad.pump.fixings import FIXINGS
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.cutting import CUTTER_REACH
from gearpump_cad.standards.materials import MATERIALS
from gearpump_cad.standards.motors import FACES, STEPPER_FLAT
from gearpump_cad.standards.notation import Mm
from gearpump_cad.standards.units import KILOWATT, RPM

USUAL_MOTOR_RPM = 1450
Speed = Annotated[Number, Field(ge=0.1, le=100_000)]
Bore = Annotated[Number, Field(ge=2, le=200)]
_MOTOR_FACES = {name: face for name, face in FACES.items() if face.motor_shaft}
_KIND_OF_OPTION = {
    "center_distance": "spur",
    "spiral_angle": "bevel",
    "mount": "planetary",
    "cutter_reach": "planetary",
}
_SPARE_BEARING_LOAD = 0.25  # of what the pressure puts on the driver's bearings: a rule of thumb


class Drive(Table):
    """The power is carried through every stage, with no loss taken off."""

    power_kw: Annotated[Number, Field(ge=1e-6, le=10_000)]
    input_rpm: Speed = USUAL_MOTOR_RPM
    output_rpm: Speed
    kind: Word = "spur"
    center_distance: Length | None = None
    min_module: Annotated[Number, Field(ge=0, le=50)] = 0.0
    material: Word = "steel"
    pressure_angle: Annotated[Number, Field(ge=14.5, le=25)] = 20.0
    spiral_angle: Annotated[Number, Field(ge=0, le=40)] = 0.0
    input_bore: Bore | None = None
    output_bore: Bore | None = None
    fixing: Word | None = None
    mount: Word | None = None
    cutter_reach: Annotated[Number, Field(ge=CUTTER_REACH, le=30)] | None = None
    pump_shaft: ShaftEnd | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for field, choices in (
            ("kind", KINDS),
            ("material", MATERIALS),
            ("fixing", FIXINGS),
            ("mount", _MOTOR_FACES),
        ):
            self._one_of(field, choices)
        for option, kind in _KIND_OF_OPTION.items():
            if getattr(self, option) and self.kind != kind:
                raise DesignError(
                    f"{option}: belongs to {kind} stages, not {self.kind} ones. "
                    "Remove it, or use that kind."
                )
        if self.fixing == "cross-pin" and self.kind != "spur":
            raise DesignError(
                f"fixing: a {self.kind} stage has no room to drill for a cross pin. "
                'Use "round-key".'
            )
        for field in ("input_bore", "output_bore"):
            bore = getattr(self, field)
            if bore and self.fixing == NO_BORE:
                raise DesignError(
                    f'{field}: a gear with fixing "{NO_BORE}" has no bore. Remove one of the two.'
                )
            if bore and self.fixing and bore < (least := smallest_bore(self.fixing)):
                raise DesignError(
                    f"{field}: no key is sold for it. Use {Mm(least)} or more, or the fixing "
                    '"flat".'
                )
        return self

    @property
    def ratio(self) -> float:
        return self.input_rpm / self.output_rpm

    @property
    def stage_kind(self) -> type[Stage]:
        return KINDS[self.kind]

    @property
    def least_module(self) -> float:
        printable = LEAST_PRINTED_MODULE if is_printed(self.material) else 0
        return max(self.min_module, self.stage_kind.least_module, printable)

    @property
    def ends(self) -> Ends:
        """A stated bore comes before the motor's or the pump's own shaft."""
        first = ShaftEnd(self.input_bore, self.fixing)
        last = ShaftEnd(self.output_bore, self.fixing)
        if self.mount and not self.input_bore:
            first = ShaftEnd(
                _MOTOR_FACES[self.mount].motor_shaft, "flat", STEPPER_FLAT, owner="motor"
            )
        return Ends(first, last if self.output_bore else self.pump_shaft or last)

    @property
    def ratio_fault(self) -> str | None:
        kind = self.stage_kind
        if self.ratio < 1:
            return (
                "output_rpm: is faster than input_rpm, and a reducer only slows. "
                "Swap them, or use a faster motor."
            )
        if self.ratio * (1 + RATIO_TOLERANCE) < kind.least_ratio:
            return (
                f"output_rpm: a ratio of {self.ratio:.4g} is under the {kind.least_ratio:g} that "
                f"a {kind.kind} stage gives. Use spur gears."
            )
        if self.ratio > (most := kind.most_ratio**kind.most_stages):
            if kind.most_stages > 1:
                stages = f"two {kind.kind} stages give"
            else:
                stages = f"a {kind.kind} stage gives"
            if kind.most_stages > 1:
                other = "a worm gear"
            else:
                other = "put spur or planetary gears before it"
            return (
                f"output_rpm: a ratio of {self.ratio:.4g} is over the {most:.1f} that {stages}. "
                f"Use a motor of {self.output_rpm * most:.4g} rpm or less, or {other}."
            )
        return None

    def stages(self) -> list[Stage]:
        """Return the stages to try.

        With a mount, a ring that takes the motor's holes itself comes before one that needs a motor
        plate.
        """
        if self.ratio_fault:
            return []
        required = Requirements(
            material=self.material,
            pressure_angle=radians(self.pressure_angle),
            least_module=self.least_module,
            center_distance=self.center_distance,
            ends=self.ends,
            spiral_angle=radians(self.spiral_angle),
            cutter_reach=self.cutter_reach or CUTTER_REACH,
            face=_MOTOR_FACES[self.mount] if self.mount else None,
        )
        speed = self.input_rpm * RPM
        between = ShaftEnd(fixing=self.fixing)
        load = self.power_kw * KILOWATT / speed, speed, self.ratio
        trials = [replace(required, ring_takes_face=True), required] if self.mount else [required]
        return next(
            filter(None, (stages_for(self.stage_kind, *load, trial, between) for trial in trials)),
            [],
        )


def shaft_end_of(pump: Parts) -> ShaftEnd:
    """Return the pump's drive end.

    Without hardware it is as thick as the journals, and has the usual key or flat.
    """
    common = ShaftEnd(
        material=pump.design.materials.shaft,
        own=pump.design.materials.own,
        owner="pump",
        easy_side_load=_SPARE_BEARING_LOAD * side_load(pump, pump.design_pressure),
    )
    if not (hardware := pump.body.hardware):
        diameter = pump.driver.bearing.diameter
        return replace(common, diameter=diameter, fixing=usual_fixing(diameter))
    fixing, flat = ("key", None) if hardware.drive_key else ("flat", hardware.flat_depth)
    key = hardware.drive_key
    common = replace(common, key_width=key.width if key and hardware.shop.is_inch else None)
    return replace(
        common, diameter=hardware.neck, fixing=fixing, flat_depth=flat, length=hardware.drive_length
    )
