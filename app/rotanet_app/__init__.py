"""Rotanet's server and command line. Nothing here is part of the Python interface."""
