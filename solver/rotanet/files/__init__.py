"""From a name or a file, in any format, to a problem, and back."""
