"""Rooms, in which the class is the population."""
