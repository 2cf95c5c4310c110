"""The rotors turning through one pitch, as a GIF that loops."""

import io
from collections.abc import Sequence
from itertools import accumulate

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from gearpump_cad.analysis.curves import tip_turn
from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.colours import COLOURS
from gearpump_cad.pump.gap import driven_turn
from gearpump_cad.pump.parts import Parts

_FRAMES = 30
_FRAME_MS = 60
_WIDTH = 640  # pixels
_FINER = 2  # it is drawn so many times larger, which smooths its edges
_MARGIN = 1.12
_RED = "#cc0000"
_BODY = "#c9ced4"


def mesh_gif(pumps: Sequence[Parts]) -> bytes:
    """Return the pumps one under the other, each with its path of contact and its contacts."""
    frames = []
    for frame in range(_FRAMES):
        rows = [_picture(pump, frame / _FRAMES) for pump in pumps]
        whole = Image.new("RGB", (_WIDTH, sum(row.height for row in rows)))
        for row, top in zip(
            rows, accumulate((row.height for row in rows), initial=0), strict=False
        ):
            whole.paste(row, (0, top))
        frames.append(whole)
    palette = frames[0].quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    content = io.BytesIO()
    first.save(content, "GIF", save_all=True, append_images=rest, duration=_FRAME_MS, loop=0)
    return content.getvalue()


def _picture(pump: Parts, share: float) -> Image.Image:
    """Return the view from the cover, with the driver on the left.

    The holes are left out, since a keyway would not come round in one pitch.
    """
    pocket = pump.pocket
    outline = pump.rotor.outline
    border = _MARGIN * pocket.radius
    scale = _FINER * _WIDTH / (pocket.center_distance + 2 * border)
    image = Image.new("RGB", (_FINER * _WIDTH, _FINER * round(2 * border * scale / _FINER)), _BODY)
    draw = ImageDraw.Draw(image)

    def pixels(points: Array) -> list[float]:
        across = points.imag + border
        down = pump.hand * points.real + border
        return (scale * np.column_stack([across, down])).ravel().tolist()

    def disc(center: complex, radius: float, colour: str) -> None:
        draw.circle(pixels(np.array([center])), radius * scale, fill=colour)

    for axis in pocket.axes.values():
        disc(axis, pocket.radius, "white")
    turn = share * outline.pitch_angle
    teeth = outline.polygon(0.2 / scale)
    for depth, section in enumerate(pump.sections, 1 - len(pump.sections)):
        driver = turn + section.phase
        angles = {"driver": driver, "driven": driven_turn(outline.teeth, driver - pump.lag)}
        for side, axis in pocket.axes.items():
            colour = tuple(round(255 * part * 0.75**-depth) for part in COLOURS[side][:3])
            draw.polygon(pixels(axis + teeth * np.exp(1j * angles[side])), fill=colour)
    for side, axis in pocket.axes.items():
        if fixing := pump.fixings[side]:
            disc(axis, fixing.diameter / 2, _BODY)
    if mesh := pump.rotor.mesh:
        path = mesh.path + 1j * mesh.pitch_radius
        draw.line(pixels(path[:: len(path) // 300 + 1]), _RED, _FINER)
        known = mesh.contact.turn
        now = turn + pump.sections[-1].phase + tip_turn(pump)
        first = known[0] + (now - known[0]) % outline.pitch_angle
        for contact in np.interp(np.arange(first, known[-1], outline.pitch_angle), known, path):
            disc(contact, 4 * _FINER / scale, _RED)
    image = image.reduce(_FINER)
    ImageDraw.Draw(image).text((4, 2), pump.design.name, "black", ImageFont.load_default(12))
    return image
