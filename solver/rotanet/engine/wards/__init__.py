"""`rotanet.problems.wards`, compiled."""
