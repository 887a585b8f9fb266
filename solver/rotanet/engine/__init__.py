"""The twin of `rotanet.eda` and of the problems' rules, compiled with numba. Those are the more readable.

Inside the engine, nurses and grades count from 0, and a rule is known by its row in the network.
"""
