"""Judging the gas that a simulation finds. The limits are this package's own."""

from gearpump_cad.analysis.checks import Check, Mend, Rule
from gearpump_cad.analysis.trapping import Extreme, mesh_advice
from gearpump_cad.pump.parts import Parts
from gearpump_cad.standards.notation import Bar
from gearpump_cad.standards.units import BAR

CAVITATION = Rule("cavitation", "gas in the tooth spaces", Mend.DUTY | Mend.PORTS)

MUCH_GAS = 0.2  # of a tooth space's volume, in a pocket of the mesh
_SOME_LOSS = 0.01  # of the delivery
_MOST_LOSS = 0.03  # of the delivery
_TO_FILL = "Use less speed, larger ports, a thinner fluid or more operation.inlet_pressure_bar."


def cavitation_check(pump: Parts, least: Extreme, gas: float, lost: float) -> Check:
    """Judge the gas in the chambers.

    `gas` is the most in any chamber, as a share of a tooth space. Spaces that do not fill cost the
    share `lost`.

    Gas in the mesh costs no delivery, since each space still passes the inlet.
    """
    is_starved = lost > _SOME_LOSS
    loss = f"The spaces do not fill, which costs about {lost:.0%} of the delivery."
    return CAVITATION.judge(
        least.pressure / BAR,
        "bar",
        f"The lowest pressure is {Bar(least.pressure / BAR):z.2f}, {least.place}. "
        f"Gas fills up to {gas:.1%} of a tooth space.",
        fail=lost > _MOST_LOSS,
        fail_advice=f"The pump starves. {loss} {_TO_FILL}",
        warn=is_starved or gas > MUCH_GAS,
        warn_advice=f"{loss} {_TO_FILL}"
        if is_starved
        else f"It will be heard, and may pit the teeth. {mesh_advice(pump)}",
    )
