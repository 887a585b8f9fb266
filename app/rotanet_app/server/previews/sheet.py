"""A picture of a fixed size to draw on, in the colours of static/css/base.css."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from PIL import Image, ImageDraw, ImageFont

WIDTH, HEIGHT = 1200, 630
COLOURS = {
    "page": "#f7f6f2",
    "card": "#ffffff",
    "ink": "#1b1d21",
    "muted": "#5c626b",
    "line": "#dcdcd6",
    "versus": "#7239c9",
    "day-0": "#f6e7b9",
    "day-1": "#e3c58a",
    "night": "#364063",
}
_FINE = 2  # Pillow does not smooth edges, so it is drawn this much larger and then reduced.
_FONTS = {"plain": "DejaVuSans.ttf", "bold": "DejaVuSans-Bold.ttf", "serif": "DejaVuSerif-Bold.ttf"}


class Type(NamedTuple):
    size: int
    colour: str = COLOURS["ink"]
    face: Literal["plain", "bold", "serif"] = "plain"
    align: Literal["l", "m", "r"] = "l"


class Area(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def column(self, place: int, count: int) -> float:
        """The middle of one of `count` columns."""
        return self.left + (place + 0.5) * (self.right - self.left) / count

    def row(self, place: int, count: int) -> float:
        return self.top + (place + 0.5) * (self.bottom - self.top) / count


class Sheet:
    def __init__(self) -> None:
        self._image = Image.new("RGB", (_FINE * WIDTH, _FINE * HEIGHT), COLOURS["page"])
        self._pen = ImageDraw.Draw(self._image)
        self._fonts: dict[tuple[str, int], ImageFont.FreeTypeFont] = {}  # Threads cannot share a font.

    def line(self, points: Sequence[tuple[float, float]], colour: str, width: float) -> None:
        self._pen.line([(_FINE * x, _FINE * y) for x, y in points], colour, round(_FINE * width))

    def circle(self, x: float, y: float, radius: float, colour: str) -> None:
        self._pen.circle((_FINE * x, _FINE * y), _FINE * radius, colour)

    def box(self, area: Area, colour: str, corner: float = 0, edge: str | None = None) -> None:
        left, top, right, bottom = (round(_FINE * each) for each in area)
        corners = (left, top, max(left, right - 1), max(top, bottom - 1))
        self._pen.rounded_rectangle(corners, _FINE * corner, colour, edge, _FINE)

    def text(self, x: float, y: float, words: str, style: Type, room: float = WIDTH) -> float:
        """One line, cut to fit its room, with its middle at `y`. Gives its width."""
        font, words = self._font(style), " ".join(words.split())[:200]
        while len(words) > 1 and font.getlength(words) > _FINE * room:
            fitting = int(len(words) * _FINE * max(room, 0) / font.getlength(words))
            words = f"{words[: min(len(words) - 2, fitting)]}…"
        self._pen.text((_FINE * x, _FINE * y), words, style.colour, font, f"{style.align}m")
        return font.getlength(words) / _FINE

    def png(self) -> bytes:
        content = io.BytesIO()
        self._image.reduce(_FINE).save(content, "PNG", compress_level=3)
        return content.getvalue()

    def _font(self, style: Type) -> ImageFont.FreeTypeFont:
        if (key := (style.face, style.size)) not in self._fonts:
            from matplotlib import get_data_path  # It is slow to import, and only its fonts are needed.

            path = Path(get_data_path(), "fonts", "ttf", _FONTS[style.face])
            self._fonts[key] = ImageFont.truetype(path, _FINE * style.size)
        return self._fonts[key]
