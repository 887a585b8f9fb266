"""Users' text in a CSV file, kept as text."""

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")


def as_csv_text(value: object) -> object:
    """An apostrophe stops a spreadsheet from running the cell."""
    is_live = isinstance(value, str) and value.lstrip("'").startswith(_STARTS_A_FORMULA)
    return f"'{value}" if is_live else value
