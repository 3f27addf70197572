"""Draws a model's sketch as a picture."""

import io
import math
from functools import cache
from typing import TypeAlias

from openpyxl.drawing.image import Image as SheetImage
from openpyxl.worksheet.worksheet import Worksheet
from PIL import Image, ImageDraw, ImageFont

from headcalc.models import Points, Sketch, load_sketch

from .parts import styles

_Point: TypeAlias = tuple[float, float]

#: In the sketch's own units, with a margin.
_WIDTH = 104
_HEIGHT = 62
#: Pixels to a unit. The picture is drawn at twice its size, which smooths its lines.
_SCALE = 16
_BARB_ANGLE = 0.33  # radians from an arrow's shaft
_ORANGE = f"#{styles.ORANGE}"


def _pixels(points: Points, side: int = 1) -> list[_Point]:
    """`side` is -1 for the mirror image."""
    return [((x + 2) * _SCALE, (_HEIGHT / 2 - side * y) * _SCALE) for x, y in points]


def _middle(a: _Point, b: _Point) -> _Point:
    return (a[0] + b[0]) / 2, (a[1] + b[1]) / 2


class _Canvas:
    def __init__(self) -> None:
        self._image = Image.new("RGB", (_WIDTH * _SCALE, _HEIGHT * _SCALE), "white")
        self._draw = ImageDraw.Draw(self._image)
        self._font = ImageFont.load_default(4.4 * _SCALE)

    def _arrow(self, start: _Point, end: _Point, colour: str = "black", width: int = 4) -> None:
        angle = math.atan2(end[1] - start[1], end[0] - start[0])
        size = 24 + 2.5 * width
        barbs = (angle - _BARB_ANGLE, angle + _BARB_ANGLE)
        left, right = ((end[0] - size * math.cos(barb), end[1] - size * math.sin(barb)) for barb in barbs)
        self._draw.line([start, _middle(left, right)], colour, width)
        self._draw.polygon([end, left, right], colour)

    def _text(self, text: str, at: _Point, anchor: str, colour: str = "black") -> None:
        self._draw.text(at, text, colour, self._font, anchor, stroke_width=8, stroke_fill="white")

    def body(self, sketch: Sketch) -> None:
        if sketch.mirrored:
            for x in range(0, 100, 5):  # the dashed axis
                self._draw.line(_pixels([(x, 0), (x + 3, 0)]), "#B8C0CC", 3)
        for side in (1, -1) if sketch.mirrored else (1,):
            for points in sketch.solids:
                self._draw.polygon(_pixels(points, side), "#7F92AB")
            for points in sketch.walls:
                self._draw.line(_pixels(points, side), f"#{styles.NAVY}", 12, "curve")

    def flow(self, label: str, start: _Point, end: _Point) -> None:
        self._arrow(start, end, _ORANGE, 10)
        if start[1] == end[1]:
            self._text(label, (start[0], start[1] - 16), "lb", _ORANGE)
        else:
            self._text(label, (start[0] + 150, _middle(start, end)[1]), "lm", _ORANGE)

    def dimension(self, label: str, start: _Point, end: _Point) -> None:
        x, y = _middle(start, end)
        self._arrow((x, y), start)
        self._arrow((x, y), end)
        if start[1] != end[1]:
            self._text(label, (x + 24, y - 8), "ls")
        elif abs(end[0] - start[0]) < 250:  # too short to write under
            self._text(label, (max(start[0], end[0]) + 20, y), "lm")
        else:
            self._text(label, (x, y + 16), "mt")

    def note(self, label: str, start: _Point, end: _Point) -> None:
        self._arrow(start, end)
        self._text(label, start, "mm")

    def png(self) -> bytes:
        image = self._image.resize((self._image.width // 2, self._image.height // 2), Image.Resampling.LANCZOS)
        file = io.BytesIO()
        image.quantize(64, Image.Quantize.FASTOCTREE).save(file, "PNG")
        return file.getvalue()


@cache
def sketch_png(name: str) -> bytes:
    sketch = load_sketch(name)
    canvas = _Canvas()
    canvas.body(sketch)
    for label, points in sketch.flows.items():
        canvas.flow(label, *_pixels(points))
    for label, points in sketch.dimensions.items():
        canvas.dimension(label, *_pixels(points))
    for label, points in sketch.notes.items():
        canvas.note(label, *_pixels(points))
    return canvas.png()


def add_sketch(sheet: Worksheet, name: str, anchor: str, pixels_wide: int) -> None:
    image = SheetImage(io.BytesIO(sketch_png(name)))
    image.width = pixels_wide
    image.height = round(pixels_wide * _HEIGHT / _WIDTH)
    sheet.add_image(image, anchor)
