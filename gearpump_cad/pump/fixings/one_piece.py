"""A gear that is cut on its shaft, as in most hydraulic pumps.

`bore_diameter` is the diameter of its journals.
"""

from dataclasses import dataclass, replace

from gearpump_cad.pump.fixings.fixing import Fixing, Held, Hub, Load, Rows, Stress, torsion_stress
from gearpump_cad.standards.fits import HubFit
from gearpump_cad.standards.notation import Mm


@dataclass(frozen=True)
class OnePiece(Fixing):
    hole_name = "journals"
    slides = False
    is_one_piece = True

    def cut_into(self, rotor: Held, angles: tuple[float, ...] = (0.0,)) -> Held:
        return replace(rotor, bore_diameter=self.diameter, has_own_shaft=True)

    def fits(self, stated_play: float | None) -> list[HubFit]:
        return []

    def stresses(self, load: Load) -> list[Stress]:
        """Return the stress in the journal.

        There is no joint. All of the torque passes through the journal beside the gear.
        """
        limit = load.materials.of_rotors.bending_limit
        remedy = "Use a larger bore_diameter or less pressure."
        return [
            Stress(
                "stress where the gear joins its shaft",
                torsion_stress(load.torque, self.diameter),
                limit,
                remedy,
            )
        ]

    def rotor_notes(self, is_twisted: bool, is_slice: bool) -> list[str]:
        return [
            "Gear and shaft are one piece. First turn the journals and both faces between "
            f"centres, to the shafts' drawing, and leave the gear's blank {Mm(1)} over its tip "
            "diameter. Then hold the outer journal in a collet, dial in the other one, and mill "
            "the teeth."
        ]

    def shaft_rows(self, label: str, hub: Hub) -> Rows:
        return [(f"{label}gear", "in one piece with the shaft; undercut its corners")]

    def assembly_step(self, rotors: str) -> str:
        return f"Clean {rotors}, which is in one piece with its shaft."
