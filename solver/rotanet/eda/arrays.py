"""The type of every array. Each use gives its shape in a comment or a docstring."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
