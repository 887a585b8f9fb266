"""Many runs: wards × seeds × methods, as in §4. `runner.py` computes them and `report.py` writes them up."""
