"""How a choice is named and drawn."""

from dataclasses import dataclass

# Okabe and Ito's colours, which people with any colour blindness can tell apart, and then three more.
COLOURS = (
    *("#e69f00", "#009e73", "#0072b2", "#cc79a7", "#56b4e9", "#d55e00"),
    *("#44aa99", "#882255", "#5b4fc4"),
)


@dataclass(frozen=True)
class Label:
    number: int  # What links, flags and results call it. It never changes.
    name: str
    colour: str
    does: str  # Follows the name, to make a short sentence.

    @property
    def ink(self) -> str:
        """Black or white, whichever has the more contrast with the colour."""
        red, green, blue = ((level / 255) ** 2.2 for level in bytes.fromhex(self.colour[1:]))
        return "#000000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18 else "#ffffff"
