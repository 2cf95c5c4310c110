"""From a design to its rotor's geometry."""

from dataclasses import dataclass, replace
from math import asin, pi, radians, sin, tan

from gearpump_cad.design.model import OWN_PROFILES, Design, Rotor
from gearpump_cad.design.table import MAX_LENGTH
from gearpump_cad.errors import DesignError, ProfileError
from gearpump_cad.files.text import suggest
from gearpump_cad.geometry.twist import Twist
from gearpump_cad.profiles.closed_rotor import cut_closed
from gearpump_cad.profiles.families import CLOSED_FAMILIES
from gearpump_cad.profiles.form_cut import cut_with_form
from gearpump_cad.profiles.imported.conjugacy import judge_conjugacy
from gearpump_cad.profiles.imported.figures import ImportFigures
from gearpump_cad.profiles.involute import cut_involute
from gearpump_cad.profiles.involute_math import RACK_TIP_RADIUS, InvoluteGear
from gearpump_cad.profiles.toothed import ToothedPart, running_distance, usual_dedendum
from gearpump_cad.standards.notation import Mm, Size
from gearpump_cad.standards.units import INCH

MAX_TWIST_TURNS = 2
SMALLEST_CENTER_DISTANCE = 1

# The keys of the rotor table that belong to each profile.
OWN_KEYS = {
    "involute": (
        "module",
        "diametral_pitch",
        "pressure_angle",
        "profile_shift",
        "addendum",
        "dedendum",
        "root",
        "root_fillet",
    ),
    **{name: (f.free_shape.field,) if f.free_shape else () for name, f in CLOSED_FAMILIES.items()},
    **dict.fromkeys(OWN_PROFILES, ("points",)),
    "imported": ("file",),
}
PROFILE_KEYS = {key for keys in OWN_KEYS.values() for key in keys}


@dataclass(frozen=True, eq=False, kw_only=True)
class RotorGeometry(ToothedPart):
    """The driver. The driven rotor has the same outline with the opposite twist."""

    spec: Rotor  # with any searched shape filled in
    imported: ImportFigures | None = None
    roughness: float = 0.0  # mm from an imported file's own points to the outline

    def running_at(self, center_distance: float) -> "RotorGeometry":
        """Return the same rotor on other axes.

        Teeth that hand over mesh anew; a closed profile keeps its own mesh.
        """
        mesh = self.mesh
        imported = self.imported
        if self.involute:
            mesh = self.involute.mesh(center_distance)
        elif imported and self.has_open_mesh and center_distance != self.center_distance:
            found = judge_conjugacy(self.outline, center_distance / 2, self.roughness)
            mesh = found.mesh
            imported = replace(imported, conjugacy_miss_mm=found.miss)
        return replace(self, center_distance=center_distance, mesh=mesh, imported=imported)

    def driven(self) -> "RotorGeometry":
        return replace(self, twist=self.twist.opposite())

    @property
    def wrap(self) -> float:
        return self.twist.angle / self.outline.pitch_angle

    @property
    def has_open_mesh(self) -> bool:
        return self.mesh is not None and not self.mesh.closed


def rotor_geometry(design: Design) -> RotorGeometry:
    """Return the teeth alone. The holes are cut by the pump, which knows how each rotor is held."""
    rotor = design.rotor
    _refuse_foreign_keys(rotor)
    running = design.housing.axis_distance if design.housing else rotor.center_distance
    if rotor.profile == "imported":
        return _imported(rotor, running)
    if rotor.teeth is None:
        raise DesignError("rotor.teeth: missing. Add the number of teeth.")
    if rotor.profile == "involute":
        return _involute(rotor, rotor.teeth, running)
    distance = _generating_distance(rotor, running)
    spec, outline, mesh = cut_closed(rotor, rotor.teeth, distance, design.machining.cutter_diameter)
    return RotorGeometry(
        spec=spec,
        outline=outline,
        twist=_twist(rotor, rotor.teeth, distance / 2),
        center_distance=running or distance,
        mesh=mesh,
    )


def _refuse_foreign_keys(rotor: Rotor) -> None:
    if rotor.profile not in OWN_KEYS:
        raise DesignError(
            f"rotor.profile: '{rotor.profile}' is unknown. {suggest(rotor.profile, OWN_KEYS)}"
        )
    for key in sorted((rotor.model_fields_set & PROFILE_KEYS) - set(OWN_KEYS[rotor.profile])):
        owners = " and ".join(name for name, keys in OWN_KEYS.items() if key in keys)
        raise DesignError(
            f"rotor.{key}: belongs to {owners} rotors, not {rotor.profile}. Remove it."
        )


def _generating_distance(rotor: Rotor, running: float | None) -> float:
    distance = rotor.center_distance or running
    if distance is None:
        raise DesignError("rotor.center_distance: missing. Add it, or a [housing] table.")
    if distance < SMALLEST_CENTER_DISTANCE:
        raise DesignError(
            f"rotor.center_distance: {Size(distance)} is below the limit of "
            f"{Mm(SMALLEST_CENTER_DISTANCE)}. Check the units."
        )
    return distance


def _twist(rotor: Rotor, teeth: int, radius: float) -> Twist:
    """Return the rotor's twist. `radius` is where `helix_angle` is measured."""
    angle = (rotor.wrap or 0) * 2 * pi / teeth or tan(
        radians(rotor.helix_angle or 0)
    ) * rotor.width / radius
    if abs(angle) > MAX_TWIST_TURNS * 2 * pi + 1e-9:
        raise DesignError(
            f"rotor.{'wrap' if rotor.wrap else 'helix_angle'}: "
            f"twists the rotor {abs(angle) / 2 / pi:.1f} turns. "
            f"The limit is {MAX_TWIST_TURNS}, so use less."
        )
    return Twist(angle, rotor.width, rotor.herringbone)


def _imported(rotor: Rotor, running: float | None) -> RotorGeometry:
    # Here rather than at the top, because reading outlines needs SciPy and ezdxf.
    from gearpump_cad.profiles.imported.rotor import import_rotor

    distance = _generating_distance(rotor, running)
    found = import_rotor(rotor, distance)
    rotor = found.spec or rotor
    twist = _twist(rotor, found.outline.teeth, distance / 2)
    geometry = RotorGeometry(
        spec=rotor,
        outline=found.outline,
        twist=twist,
        center_distance=distance,
        mesh=found.mesh,
        imported=found.figures,
        roughness=found.roughness,
        undercut=found.undercut,
    )
    return geometry.running_at(running or distance)


def involute_gear(rotor: Rotor, teeth: int) -> InvoluteGear:
    module = rotor.module or (rotor.diametral_pitch and INCH / rotor.diametral_pitch)
    if not module:
        raise DesignError("rotor.module: missing. Involute teeth need module or diametral_pitch.")
    if module * teeth > MAX_LENGTH:
        raise DesignError(
            f"rotor.module: makes a gear over the limit of {Mm(MAX_LENGTH)}. Use a smaller one."
        )
    helix_angle = radians(rotor.helix_angle or 0)
    if rotor.wrap:
        most = sin(radians(85)) * rotor.width / (pi * module)
        if abs(rotor.wrap) > most:
            raise ProfileError(
                f"rotor.wrap: teeth of normal module {module:g} cannot wrap {rotor.wrap:g} "
                f"pitches in a width of {Size(rotor.width)}. Use well under {most:.2f}, or a "
                "wider rotor."
            )
        helix_angle = asin(rotor.wrap * pi * module / rotor.width)
    angle = radians(rotor.pressure_angle)
    fillet = rotor.root_fillet or RACK_TIP_RADIUS
    return InvoluteGear(
        teeth, module, angle, rotor.profile_shift, helix_angle, rotor.flank_clearance, fillet
    )


def _involute(rotor: Rotor, teeth: int, running: float | None) -> RotorGeometry:
    gear = involute_gear(rotor, teeth)
    if rotor.tip_diameter:
        tip_radius = rotor.tip_diameter / 2
    else:
        tip_radius = gear.radius_at_height(rotor.addendum)
    dedendum = rotor.dedendum
    if "dedendum" not in rotor.model_fields_set and rotor.root == "generated":
        dedendum = usual_dedendum(gear)
    tooth = (cut_with_form if rotor.root == "radial" else cut_involute)(gear, tip_radius, dedendum)
    distance = running_distance(tooth, tip_radius, running)
    return RotorGeometry(
        spec=rotor,
        outline=tooth.outline,
        twist=_twist(rotor, teeth, gear.reference_radius),
        center_distance=distance,
        mesh=tooth.mesh(distance),
        involute=tooth,
        undercut=tooth.undercut,
    )
