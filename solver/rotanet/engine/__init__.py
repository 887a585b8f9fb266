"""The algorithm compiled with numba. `rotanet.plain` says the same thing more readably.

Inside the engine, nurses and grades count from 0, and a rule is known by its row in the network.
"""
