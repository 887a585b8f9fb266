"""The problems that ship with Rotanet, in plain Python."""
