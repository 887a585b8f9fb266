"""The one place where a file's bytes become text."""

import json
from pathlib import Path

from rotanet.errors import InputError
from rotanet.limits import MAX_FILE_BYTES


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"The file cannot be read: {error.strerror}.") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_FILE_BYTES // 2**20} MB.")
    return content


def decode(content: bytes) -> str:
    """UTF-8, -16 or -32, with or without a mark. A code page would be a guess, so it is refused."""
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line} is not UTF-8 text. Save the file as UTF-8.") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")  # Old editors end a file with Ctrl-Z.
    if not text.strip():
        raise InputError("The file is empty.")
    return text
