"""File formats. Every reader ends in the same Ward."""
