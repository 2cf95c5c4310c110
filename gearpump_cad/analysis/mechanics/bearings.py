"""Do the bearings carry their load, and keep the rotors off the housing?"""

from typing import NamedTuple

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.analysis.hydraulics.loads import face_area, running_film, shaft_push
from gearpump_cad.analysis.hydraulics.operation import Hydraulics
from gearpump_cad.analysis.hydraulics.tips import tip_gap
from gearpump_cad.analysis.mechanics.sides import worse_side
from gearpump_cad.pump.bearings import BEARING_NAMES, Bearing
from gearpump_cad.pump.bending import side_load
from gearpump_cad.pump.film import full_film, rubbing_limit
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running
from gearpump_cad.standards.bushes import (
    BEDDING_IN,
    BUSH_PRESSURE_LIMIT,
    BUSH_SPEED_LIMITS,
    SINTERED_PRESSURE_LIMIT,
)
from gearpump_cad.standards.notation import (
    Bar,
    Micron,
    Mm,
    Mpa,
    Mps,
    Newtons,
    Nominal,
    Rubbing,
    Size,
)
from gearpump_cad.standards.seals import SEAL_PRESSURE_LIMIT
from gearpump_cad.standards.units import BAR, MICROMETRE

BEARING_FIT = Rule("bearing_fit", "the fit of the bearings", Mend.BODY | Mend.HOUSING_MATERIAL)
BEARING_FILM = Rule(
    "bearing_film",
    "the load on the bearings",
    Mend.BEARINGS | Mend.SHAFT_SIZE | Mend.DUTY,
    concerns="running",
    is_worst_when_slow=True,
)
BEARING_SLOPE = Rule(
    "bearing_slope", "the shafts' bending in their bearings", Mend.BEARINGS | Mend.SHAFT_SIZE
)
RUNNING_CLEARANCE = Rule(
    "running_clearance",
    "the tips' clearance under load",
    Mend.TIP_CLEARANCE | Mend.SHAFT_SIZE | Mend.DUTY,
)
SHAFT_SEAL = Rule("shaft_seal", "the shaft seal", Mend.DUTY)
AXIAL_FORCE = Rule(
    "axial_force", "the axial force on the rotors", Mend.TEETH | Mend.DUTY, concerns="running"
)

_EASY_THRUST = 0.5  # MPa on a flat face, which builds no film of its own
_MOST_THRUST = 2.0  # MPa on a flat face, which builds no film of its own
_THRUST_PER_BEARING_LIMIT = 0.25  # for soft materials


def bearing_checks(running: Running) -> list[Check]:
    """Judge the bearings under load. An idler's bore has checks of its own."""
    pump = running.parts
    bearing = pump.driver.bearing
    on_each_side = worse_side(pump, lambda side: [_running_clearance(running, side.bearing)])
    return [
        film_check(running, bearing),
        slope_check(running, bearing),
        *on_each_side,
        _shaft_seal(running),
    ]


def bearing_fit_check(pump: Parts, bearing: Bearing) -> Check:
    """Judge whether the bearings can be bought or made as the design asks for them."""
    wanted = pump.design.hardware
    stated = pump.design.tolerances
    stated_play = stated.bearing_play if stated else None
    doubt = ""
    if wanted and "bearings" in wanted.model_fields_set and wanted.bearings != bearing.kind:
        doubt = (
            f"No wrapped bush is sold with a bore of {Nominal(bearing.diameter)} and a length of "
            f'{Mm(bearing.length)}. Use hardware.bearings = "bronze", or change bore_diameter or '
            "body.bearing_length."
        )
    elif stated_play is not None and stated_play < bearing.most_play:
        doubt = (
            f"No {BEARING_NAMES[bearing.kind]} is sold with only {Mm(stated_play)} of play, so the "
            'catalogue\'s play is counted. For less play, use hardware.bearings = "bronze".'
        )
    elif bearing.needs_lapping:
        if stated_play is not None:
            cause = "Leave out tolerances.bearing_play"
        else:
            cause = "Use more clearance"
        doubt = (
            "That is closer than boring can hold, so each bearing must be lapped. "
            f"{cause} to avoid that."
        )
    name = BEARING_NAMES[bearing.kind]
    play = f"{Size(bearing.least_play)} to {Size(bearing.most_play)}"
    return BEARING_FIT.judge(
        bearing.most_play,
        "mm",
        f"Each bearing is a {name} with {play} {Mm.unit()} of play.",
        fail=bearing.grip <= 0,
        fail_advice=f"When it is hot, the {pump.design.materials.housing} grows away from the "
        "bush, which then turns "
        'in its seat. Use hardware.bearings = "bronze", or a housing of cast-iron or steel.',
        warn=bool(doubt),
        warn_advice=doubt,
    )


class _Surface(NamedTuple):
    name: str
    pressure_limit: float
    pv_limit: float  # MPa·m/s, without a full film
    alternative: str


def _surface(running: Running, bearing: Bearing) -> _Surface:
    pump = running.parts
    duty = running.duty
    name = BEARING_NAMES[bearing.kind]
    pv_limit = rubbing_limit(bearing, pump.design.materials, duty.kind)
    if bearing.kind == "bush":
        alternative = (
            'Or use hardware.bearings = "bronze", whose smaller play builds a thicker film.'
        )
        return _Surface(name, BUSH_PRESSURE_LIMIT, pv_limit, alternative)
    alternative = (
        'Or use hardware.bearings = "bush", which bears more rubbing but needs wider clearances.'
    )
    if bearing.kind == "sintered":
        return _Surface(name, SINTERED_PRESSURE_LIMIT, pv_limit, alternative)
    lining = bearing.lining(pump.design.materials)
    if bearing.kind == "plain":
        name = f"{name} in {lining}"
        alternative = "Or fit bushes, with [hardware]."
    if bearing.is_on_axle:
        name = f"bore in {lining}"
        alternative = "Or use bronze rotors, or remove [idler]."
    return _Surface(name, pump.design.materials.named(lining).bearing_limit, pv_limit, alternative)


def film_check(running: Running, bearing: Bearing) -> Check:
    """Judge a bearing's load and its film.

    Without a full film, the heat of rubbing grows with pressure × speed, which makers give in
    MPa·m/s.
    """
    pump = running.parts
    duty = running.duty
    film = running_film(running, bearing).thickness
    surface = _surface(running, bearing)
    pressure = bearing.mean_pressure(running.side_load)
    speed = bearing.rubbing_speed(duty.speed)
    if bearing.kind == "sintered" and pressure * speed > surface.pv_limit:
        film = 0.0  # under such a load it drains away through the pores
    remedy = (
        f"Use a larger {_size_key(bearing)}, narrower rotors or less pressure. "
        f"{surface.alternative}"
    )
    body = pump.design.body
    if not bearing.is_on_axle and (body.bearing_length or body.floor or body.cover_thickness):
        remedy += " A greater body.bearing_length helps too."
    what = "The idler's bore" if bearing.is_on_axle else "Each bearing"
    finding = (
        f"{what} carries {Mpa(pressure):.3g} at {Mps(speed):.2g}, on a film of "
        f"{Micron(film / MICROMETRE):.2g}."
    )
    if (
        peak := bearing.mean_pressure(side_load(pump, running.peak_loading))
    ) > surface.pressure_limit:
        overload = (
            f"Its peak is {Mpa(peak):.3g}, and a {surface.name} takes "
            f"{Mpa(surface.pressure_limit)}. {remedy}"
        )
        return BEARING_FILM.judge(film, "mm", finding, fail=True, fail_advice=overload)
    if film >= full_film(bearing):
        return BEARING_FILM.judge(film, "mm", finding)
    fastest = BUSH_SPEED_LIMITS[duty.kind]
    rubbing = (
        f"{finding} A full film needs {Micron(full_film(bearing) / MICROMETRE):.2g}, so it rubs at "
        f"{Rubbing(pressure * speed):.2g}. A {surface.name} takes "
        f"{Rubbing(surface.pv_limit).bare:.2g}, at up to {Mps(fastest)}."
    )
    wear = "It will wear. A thicker fluid would lift it."
    if bearing.kind == "sintered" and duty.kind == "water":
        wear = (
            f"The {duty.fluid_words} washes the oil out of it, so it will wear. "
            "Use this pump for short runs, and keep spare bushes."
        )
    seizes = pressure * speed > surface.pv_limit or speed > fastest
    return BEARING_FILM.judge(
        film,
        "mm",
        rubbing,
        fail=seizes,
        fail_advice=f"It would seize. {remedy}",
        warn=True,
        warn_advice=wear,
    )


def slope_check(running: Running, bearing: Bearing) -> Check:
    """Judge the shaft's slope against the least play that the drawing allows, at 20 °C or at the
    running temperature.
    """
    pump = running.parts
    materials = pump.design.materials
    play = bearing.least_play + min(bearing.warm_opening(materials, running.temperature_c), 0)
    if bearing.kind == "bush":
        play += BEDDING_IN
    tilt = bearing.bending(pump, running.pressure).slope * bearing.length
    askew = pump.fits.limits["cover_offset"] * bearing.length / (bearing.length + pump.rotor.width)
    what = f"shaft slopes by {Mm(tilt):.4f} across each bearing"
    if bearing.is_bonded:
        askew = 0.0
    if bearing.is_on_axle:
        askew = 0.0
        what = f"axle slopes by {Mm(tilt):.4f} across the idler's bore"
    remedy = f"Use a larger {_size_key(bearing)} or narrower rotors."
    if bearing.kind not in ("bush", "sintered"):
        remedy += " Or allow more tolerances.bearing_play."
    return BEARING_SLOPE.judge(
        tilt,
        "mm",
        f"The bent {what}, whose play can be as little as {Mm(play):z.4f}.",
        fail=tilt >= play,
        fail_advice=f"It would jam. {remedy}",
        warn=tilt + askew >= play,
        warn_advice="With the cover's offset it can bear on the edges. Reduce that offset. "
        f"{remedy}",
    )


def _size_key(bearing: Bearing) -> str:
    return "idler.axle_diameter" if bearing.is_on_axle else "bore_diameter"


def _running_clearance(running: Running, bearing: Bearing) -> Check:
    """Judge the tips' clearance under load.

    The side load always takes up the play, so this holds even for parts that are exactly to size.
    """
    pump = running.parts
    play = running.warm_play(bearing) / 2
    sag = bearing.bending(pump, running.pressure).sag
    offset = bearing.offset_at_rotor(pump, pump.fits.limits["cover_offset"])
    left = running.warm_tip_clearance - play - sag - offset
    return RUNNING_CLEARANCE.judge(
        left,
        "mm",
        f"Under load the tips keep {Mm(left):z.3f} on the inlet's side, after {Size(play):.3f} of "
        f"bearing play, {Size(sag):.3f} of shaft bending and {Size(offset):.3f} of the cover's "
        "offset.",
        fail=left <= 0,
        fail_advice="They would rub. Use more tip clearance, a larger bore_diameter or less "
        "pressure.",
    )


def rubbing_check(running: Running) -> Check:
    """Judge the tips' clearance under load in an existing body.

    An existing body's bearings are only assumed, so this is never a failure.
    """
    left = min(
        gap.clearance - gap.shift
        for gap in (tip_gap(running, side) for side in running.parts.unlike_sides)
    )
    return RUNNING_CLEARANCE.judge(
        left,
        "mm",
        f"With the bearings that are assumed, the loaded tips keep {Mm(left):.3f} on the inlet's "
        "side.",
        warn=left <= 0,
        warn_advice="They would rub. Use more tip clearance or less pressure, and give your "
        "tolerances.bearing_play.",
    )


def _shaft_seal(running: Running) -> Check:
    pump = running.parts
    duty = running.duty
    if not pump.body.hardware:
        finding = "The drive shaft has no seal and nothing holds it in, so the pump leaks there."
        return SHAFT_SEAL.judge(None, "", finding, warn=True, warn_advice="Add [hardware].")
    return SHAFT_SEAL.judge(
        None,
        "",
        "Each shaft that leaves the body has a lip seal, drained to the inlet.",
        fail=duty.inlet_pressure_bar * BAR > SEAL_PRESSURE_LIMIT,
        fail_advice=f"It holds about {Bar(SEAL_PRESSURE_LIMIT / BAR)}. "
        "Use less operation.inlet_pressure_bar.",
    )


def axial_check(running: Running, loads: Hydraulics) -> Check:
    pump = running.parts
    materials = pump.design.materials
    push = shaft_push(running)
    pressure = loads.axial_force_n / face_area(pump)
    softer = min(materials.of_rotors.bearing_limit, materials.of_housing.bearing_limit)
    most = min(_MOST_THRUST, _THRUST_PER_BEARING_LIMIT * softer)
    if not loads.axial_force_n:
        return AXIAL_FORCE.judge(0, "N", "No axial force acts on the rotors.")
    if push >= loads.axial_force_n / 2:
        cause = "from the undrained blind bore"
        remedy = "Add [hardware], which drains it."
    else:
        cause = "from the helix"
        remedy = "Use a herringbone, spur rotors or less pressure."
    return AXIAL_FORCE.judge(
        loads.axial_force_n,
        "N",
        f"An axial force of {Newtons(loads.axial_force_n):.0f}, mostly {cause}, presses the "
        f"driver's face on with {Mpa(pressure):.2g}.",
        fail=pressure > most,
        fail_advice=f"Over {Mpa(most)} it would score. {remedy}",
        warn=pressure > _EASY_THRUST,
        warn_advice=f"It will wear. {remedy}",
    )
