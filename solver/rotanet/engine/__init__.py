"""The algorithm compiled with numba. `rotanet.plain` says the same thing more readably.

Inside the engine, nurses, grades and rules count from 0.
"""
