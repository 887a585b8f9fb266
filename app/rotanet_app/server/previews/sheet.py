"""A picture of a fixed size to draw on, in the colours of static/css/base.css."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from PIL import Image, ImageDraw, ImageFont

WIDTH = 1200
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
_SMOOTHING = 2  # Pillow does not smooth edges, so it is drawn this much larger and then reduced.
_FONTS = {"plain": "DejaVuSans.ttf", "bold": "DejaVuSans-Bold.ttf", "serif": "DejaVuSerif-Bold.ttf"}


class Format(NamedTuple):
    height: int
    scale: int  # Pixels to each unit of the drawing.
    ground: str

    @property
    def pixels(self) -> tuple[int, int]:
        return self.scale * WIDTH, self.scale * self.height


PASTED_LINK = Format(630, 1, COLOURS["page"])
SLIDE = Format(675, 2, COLOURS["card"])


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
    def __init__(self, form: Format) -> None:
        self._fine = _SMOOTHING * form.scale
        self._image = Image.new("RGB", (self._fine * WIDTH, self._fine * form.height), form.ground)
        self._pen = ImageDraw.Draw(self._image)
        self._fonts: dict[tuple[str, int], ImageFont.FreeTypeFont] = {}  # Threads cannot share a font.

    def line(self, points: Sequence[tuple[float, float]], colour: str, width: float) -> None:
        self._pen.line(
            [(self._fine * x, self._fine * y) for x, y in points], colour, round(self._fine * width)
        )

    def circle(self, x: float, y: float, radius: float, colour: str) -> None:
        self._pen.circle((self._fine * x, self._fine * y), self._fine * radius, colour)

    def box(self, area: Area, colour: str, corner: float = 0, edge: str | None = None) -> None:
        left, top, right, bottom = (round(self._fine * each) for each in area)
        corners = (left, top, max(left, right - 1), max(top, bottom - 1))
        self._pen.rounded_rectangle(corners, self._fine * corner, colour, edge, self._fine)

    def text(self, x: float, y: float, words: str, style: Type, room: float = WIDTH) -> float:
        """One line, cut to fit its room, with its middle at `y`. Gives its width."""
        font, words = self._font(style), " ".join(words.split())[:200]
        while len(words) > 1 and font.getlength(words) > self._fine * room:
            fitting = int(len(words) * self._fine * max(room, 0) / font.getlength(words))
            words = f"{words[: min(len(words) - 2, fitting)]}…"
        self._pen.text((self._fine * x, self._fine * y), words, style.colour, font, f"{style.align}m")
        return font.getlength(words) / self._fine

    def png(self) -> bytes:
        content = io.BytesIO()
        self._image.reduce(_SMOOTHING).save(content, "PNG", compress_level=3)
        return content.getvalue()

    def _font(self, style: Type) -> ImageFont.FreeTypeFont:
        if (key := (style.face, style.size)) not in self._fonts:
            from matplotlib import get_data_path  # It is slow to import, and only its fonts are needed.

            path = Path(get_data_path(), "fonts", "ttf", _FONTS[style.face])
            self._fonts[key] = ImageFont.truetype(path, self._fine * style.size)
        return self._fonts[key]
