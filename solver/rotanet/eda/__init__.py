"""The algorithm, for any problem whose solutions are strings of choices. Start at `loop.py`."""
