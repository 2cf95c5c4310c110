"""Do the materials suit the temperature and the fluid?"""

from collections.abc import Iterator

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.design.operation import Operation
from gearpump_cad.design.temperature import temperatures_of
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.seals import ELASTOMERS

TEMPERATURE = Rule("temperature", "the temperature", Mend.DUTY | Mend.HOUSING_MATERIAL)
WATER = Rule(
    "water",
    "the materials in the water",
    Mend.HOUSING_MATERIAL | Mend.SOFTER_TEETH,
    concerns="running",
)
SEALS = Rule("seals", "the seals' rubber", Mend.NOTHING)


def temperature_check(pump: Parts, running: Running | None) -> Check:
    temperatures = running.service.temperatures if running else temperatures_of(pump.design)
    coldest = min(temperatures)
    hottest = max(temperatures)
    limits = [
        (pump.design.materials.named(name).hottest_c, name, f"another materials.{key}")
        for key, name in _in_use(pump).items()
    ]
    if running and running.duty.fluid_words == "water" and coldest < 0:
        finding = f"At {coldest:g} °C the water freezes, and can crack the housing."
        return TEMPERATURE.judge(
            coldest, "°C", finding, fail=True, fail_advice="Keep the pump above 0 °C."
        )
    if not pump.design.body.existing:
        rubber = pump.body.o_ring.elastomer
        softens, ages, _ = ELASTOMERS[rubber]
        limits.append((ages, f"the seals' {rubber}", "another materials.seals"))
        if coldest < softens:
            finding = (
                f"At {coldest:g} °C the seals' {rubber} is hard. It seals down to {softens:g} °C."
            )
            return TEMPERATURE.judge(
                coldest,
                "°C",
                finding,
                fail=True,
                fail_advice="Warm the pump, or use another materials.seals.",
            )
    limit, what, other = min(limits)
    finding = f"The pump gets as warm as {hottest:g} °C, and {what} serves up to {limit:g} °C."
    return TEMPERATURE.judge(
        hottest, "°C", finding, fail=hottest > limit, fail_advice=f"Run it cooler, or use {other}."
    )


def fluid_checks(running: Running) -> Iterator[Check]:
    """Judge the materials in the fluid, as far as that needs no chemistry."""
    pump = running.parts
    duty = running.duty
    if duty.kind == "water":
        yield _water_check(pump, duty)
    if pump.design.materials.seals == "epdm" and not pump.design.body.existing:
        remedy = "Use another materials.seals. If the fluid is no mineral oil, give its name."
        yield SEALS.judge(
            None,
            "",
            f"The seals are of EPDM, which swells in mineral oil. The fluid is {duty.fluid_words}.",
            fail=bool(duty.oil) or duty.fluid_words == "oil",
            fail_advice=remedy,
        )


def _water_check(pump: Parts, duty: Operation) -> Check:
    fluid = duty.fluid_words
    if not (problems := list(_in_water(pump, duty))):
        return WATER.judge(None, "", f"Nothing in the {fluid} rusts, and nothing galls.")
    finding = "Water does not lubricate or protect."
    if fluid != "water":
        finding = f"The {fluid} is taken not to lubricate."
    return WATER.judge(None, "", finding, warn=True, warn_advice=" ".join(problems))


def _in_water(pump: Parts, duty: Operation) -> Iterator[str]:
    materials = pump.design.materials
    in_use = _in_use(pump)
    rusting = [key for key, name in in_use.items() if materials.named(name).family == "rusting"]
    if rusting and duty.is_watery:
        listed = ", ".join(f"materials.{key}" for key in rusting)
        yield f"These will rust: {listed}. Use stainless-steel, bronze or pom."
    if not pump.design.timing_gears and not materials.of_rotors.is_plastic:
        yield f"Teeth of {materials.rotor} will gall on each other: use pom, or [timing_gears]."
    is_bare = "housing" in in_use and pump.driver.bearing.kind == "plain"
    if is_bare and not materials.of_housing.is_plastic:
        yield f"The shafts will gall in bare {materials.housing}: fit bushes, with [hardware]."
    if pump.design.idler and not materials.of_rotors.is_plastic:
        yield f"An idler of {materials.rotor} will gall on its axle: use pom."
    if pump.driver.bearing.kind == "bronze":
        yield (
            "Bronze bushes will wear. Wrapped ones last longer. "
            'Use hardware.bearings = "bush" and wider clearances.'
        )


def _in_use(pump: Parts) -> dict[str, str]:
    """Return each key of `[materials]` that a part is made from, and its material."""
    materials = pump.design.materials
    keys = ["rotor"]
    if not pump.design.body.existing or "housing" in materials.model_fields_set:
        keys.append("housing")
    if pump.rotor.spec.bore_diameter and not pump.design.body.existing:
        keys.append("shaft")
    in_use = {key: getattr(materials, key) for key in keys}
    if pump.stack:
        in_use["separator"] = materials.of_separators.name
    if pump.design.hardware and pump.driver.bearing.kind == "plastic":
        in_use["bush"] = pump.driver.bearing.material
    return in_use
