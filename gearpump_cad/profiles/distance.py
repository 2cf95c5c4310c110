"""Signed distance from points to an outline.

A coarse pass picks the stretch of outline and a fine pass projects onto it. For these short, dense
curves that is many times faster than a general spatial index, and it needs no SciPy at start-up.
"""

from typing import NamedTuple

import numpy as np

from gearpump_cad.profiles.curve import Array, Curve, dot, join, unit, xy
from gearpump_cad.profiles.outline import Outline

_COARSE_CHORDS = 56  # per tooth
_CELLS = 200_000  # per matrix, to bound memory and stay in cache


class Nearest(NamedTuple):
    distance: Array  # negative inside the material
    lever: Array  # about the axis, of the line along which the distance is measured


def coarse_indices(pieces: tuple[Curve, ...] | list[Curve], stride: int) -> Array:
    """Every `stride`-th sample or closer of the joined pieces, with every end of a piece."""
    indices, start = [0], 0
    for piece in pieces:
        chords = len(piece) - 1
        count = -(-chords // stride)
        indices.extend(start + np.arange(1, count + 1) * chords // count)
        start += chords
    return np.array(indices)


class DistanceField:
    def __init__(self, outline: Outline) -> None:
        self._pitch = outline.pitch_angle
        self.stride = max(len(outline.tooth) // _COARSE_CHORDS, 2)
        pieces = outline.neighbourhood()
        self._points = join(pieces).points
        chords = np.diff(self._points)
        self._lengths, self._directions = np.abs(chords), unit(chords)
        padded = np.concatenate([self._directions[:1], self._directions, self._directions[-1:]])
        self._vertex_normals = 1j * unit(padded[1:] + padded[:-1])

        self._coarse = coarse_indices(pieces, self.stride)
        starts, spans = self._points[self._coarse[:-1]], np.diff(self._points[self._coarse])
        middles, self._half_lengths = starts + spans / 2, np.abs(spans) / 2
        self._along, self._across = (
            np.vstack([xy(axis).T, -dot(axis, middles)]) for axis in (unit(spans), 1j * unit(spans))
        )

    def nearest(self, points: Array) -> Nearest:
        flat = points.ravel()
        folded = flat * np.exp(-1j * self._pitch * np.round(np.angle(flat * -1j) / self._pitch))
        distance, lever = np.empty(flat.shape), np.empty(flat.shape)
        rows = max(_CELLS // max(len(self._coarse), 2 * self.stride), 1)
        for start in range(0, len(flat), rows):
            part = slice(start, start + rows)
            distance[part], lever[part] = self._project(folded[part])
        return Nearest(distance.reshape(points.shape), lever.reshape(points.shape))

    def _project(self, points: Array) -> tuple[Array, Array]:
        homogeneous = np.column_stack([points.real, points.imag, np.ones(len(points))])
        beyond, aside = np.abs(homogeneous @ self._along), homogeneous @ self._across
        beyond -= self._half_lengths
        np.maximum(beyond, 0, out=beyond)
        stretch = (beyond * beyond + aside * aside).argmin(axis=1)

        middle = (self._coarse[stretch] + self._coarse[stretch + 1]) // 2
        window = np.clip(middle[:, None] + np.arange(-self.stride, self.stride + 1), 0, len(self._lengths) - 1)
        local = (points[:, None] - self._points[window]) * self._directions[window].conj()
        along = np.clip(local.real, 0, self._lengths[window])
        best = np.arange(len(points)), ((local.real - along) ** 2 + local.imag**2).argmin(axis=1)

        chord, travel = window[best], along[best]
        foot = self._points[chord] + travel * self._directions[chord]
        at_end = travel >= self._lengths[chord]
        at_vertex = at_end | (travel <= 0)
        normal = np.where(at_vertex, self._vertex_normals[chord + at_end], 1j * self._directions[chord])
        away = points - foot
        sign = np.where(dot(away, normal) < 0, -1, 1)
        normal = np.where(np.abs(away) > 1e-3, sign * unit(away), normal)
        return sign * np.abs(away), dot(foot, -1j * normal)
