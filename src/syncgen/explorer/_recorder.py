"""A Matplotlib renderer that records shapes, for a web page to paint on a canvas."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_hex
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D
from PIL import Image

from syncgen.explorer._outline import Outline, Shape, outline
from syncgen.explorer._scene import PIXEL_RATIO, png_address

_DPI = 96 * PIXEL_RATIO
_POINT = _DPI / 72  # pixels
_MARGIN = 20  # pixels around the canvas, beyond which a line is cut off
_MOST_SHAPES = 1000  # in one artist; more are quicker as a picture
_CAPS = {"butt": "butt", "round": "round", "projecting": "square"}


class _NeedsPixelsError(Exception):
    """The artist is more than lines and fills: an image, say, or hatching."""


class Recorder(RendererBase):
    """Turns artists into strokes: four integers each, for shape, style, x and y.

    A shape is SVG path data relative to its first point, so that a line, marker or word is
    stored once however often and wherever it appears. A canvas counts y downwards.
    """

    def __init__(self) -> None:
        super().__init__()
        self.shapes: dict[Shape, int] = {}
        self.styles: dict[tuple[Any, ...], int] = {}
        self._strokes: list[int] = []
        self._size = (0.0, 0.0)

    def record(self, artists: list[Artist], size: tuple[float, float]) -> list[int]:
        self._strokes, self._size = [], size
        for artist in artists:
            before = len(self._strokes)
            try:
                artist.draw(self)
            except _NeedsPixelsError:
                self._strokes[before:] = self._picture(artist)
        return self._strokes

    def _picture(self, artist: Artist) -> list[int]:
        """One stroke that holds an artist's pixels. Its shape has a grid of 0."""
        renderer = RendererAgg(*self._size, _DPI)
        artist.draw(renderer)
        picture = Image.fromarray(np.asarray(renderer.buffer_rgba()))
        if not (box := picture.getbbox()):
            return []
        shape = self.shapes.setdefault((0, png_address(picture.crop(box))), len(self.shapes))
        return [shape, 0, 2 * box[0], 2 * box[1]]

    def _as_pixels(self, *_: Any, **__: Any) -> None:
        raise _NeedsPixelsError

    draw_image = draw_quad_mesh = draw_gouraud_triangles = _as_pixels

    def draw_path(self, gc: Any, path: Path, transform: Any, rgbFace: Any = None) -> None:
        width, height = self._size
        downwards = Affine2D([[1, 0, 0], [0, -1, height], [0, 0, 1]] @ transform.get_matrix())
        around = (-_MARGIN, -_MARGIN, width + _MARGIN, height + _MARGIN)
        traced = outline(path, downwards, around if rgbFace is None else None)
        self._stamp(traced, [(0, height)], gc, rgbFace)

    def draw_markers(
        self,
        gc: Any,
        marker_path: Path,
        marker_trans: Any,
        path: Path,
        trans: Any,
        rgbFace: Any = None,
    ) -> None:
        if len(path) > _MOST_SHAPES:
            raise _NeedsPixelsError
        places = trans.transform(path.vertices)
        shown = abs(places - np.divide(self._size, 2)) < np.divide(self._size, 2) + _MARGIN
        traced = outline(marker_path, marker_trans + Affine2D().scale(1, -1))
        self._stamp(traced, places[shown.all(axis=1)].tolist(), gc, rgbFace)

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        gc.set_linewidth(0.0)
        self._stamp(_letters(s, prop.copy(), angle, ismath), [(x, y)], gc, gc.get_rgb())

    def draw_path_collection(self, *given: Any, **named: Any) -> None:
        _gc, _transform, paths, _each, offsets, *_ = given
        if max(len(paths), len(offsets)) > _MOST_SHAPES:
            raise _NeedsPixelsError
        super().draw_path_collection(*given, **named)

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._size

    def points_to_pixels(self, points: Any) -> Any:
        return points * _POINT

    def _stamp(
        self, traced: Outline | None, places: Iterable[Sequence[float]], gc: Any, face: Any
    ) -> None:
        """Add a stroke with the outline's origin at each place, which is in Matplotlib's pixels."""
        if gc.get_hatch() or gc.get_clip_path()[0] is not None:
            raise _NeedsPixelsError
        if traced is None:
            return
        shape = self.shapes.setdefault(traced.shape, len(self.shapes))
        style = self.styles.setdefault(self._style(gc, face), len(self.styles))
        for x, y in places:
            left, top = traced.x + x, traced.y + (self._size[1] - y)
            self._strokes += [shape, style, round(2 * left), round(2 * top)]

    def _style(self, gc: Any, face: Any) -> tuple[Any, ...]:
        if face is not None:
            alpha = gc.get_alpha() if gc.get_forced_alpha() or len(face) < 4 else face[3]
            face = _colour(*face[:3], alpha)
        dashes, clip = gc.get_dashes()[1], None
        if (box := gc.get_clip_rectangle()) is not None:
            (left, bottom), (right, top) = box.get_points().tolist()
            clip = (left, self._size[1] - top, right - left, top - bottom)
        return (
            face,
            _colour(*gc.get_rgb()),
            round(gc.get_linewidth() * _POINT, 2),
            tuple(round(dash * _POINT, 1) for dash in (() if dashes is None else dashes)),
            clip and tuple(round(side, 1) for side in clip),
            _CAPS[gc.get_capstyle()],
        )


@lru_cache(1024)
def _colour(*rgba: float) -> str:
    return to_hex(rgba, keep_alpha=True)  # type: ignore[arg-type]


@lru_cache(1024)
def _letters(text: str, font: FontProperties, angle: float, ismath: Any) -> Outline | None:
    vertices, codes = text_to_path.get_text_path(font, text, ismath)
    scale = font.get_size_in_points() * _POINT / text_to_path.FONT_SCALE
    return outline(Path(vertices, codes), Affine2D().scale(scale).rotate_deg(angle).scale(1, -1))
