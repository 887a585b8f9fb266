"""Nurse rostering, the paper's problem: a ward, its costs, and the rules that build a roster."""
