"""The bore and its keyway, which lies under the tooth on +Y."""

from math import asin, pi, sqrt

from gearpump_cad.design.standards import Key
from gearpump_cad.profiles.curve import Curve, arc_path, line_path, sample


def bore_contour(diameter: float, key: Key | None, keyway_angle: float = 0) -> list[Curve]:
    """Arcs and lines, clockwise round the hole."""
    radius = diameter / 2
    if key is None:
        return [sample(arc_path(0, radius, start, start - pi)) for start in (pi, 0)]
    half, top = key.width / 2, radius + key.hub_depth
    foot, opening = sqrt(radius**2 - half**2), asin(half / radius)
    paths = [
        arc_path(0, radius, pi / 2 - opening, opening - 3 * pi / 2),
        line_path(complex(-half, foot), complex(-half, top)),
        line_path(complex(-half, top), complex(half, top)),
        line_path(complex(half, top), complex(half, foot)),
    ]
    return [sample(path).turned(keyway_angle) for path in paths]
