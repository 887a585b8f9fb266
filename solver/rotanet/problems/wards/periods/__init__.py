"""A ward over any run of days, rostered week by week as the paper's hospital did (§1.1)."""
