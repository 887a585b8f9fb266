"""The job shop, scheduled by dispatching rules (§5 suggests such problems)."""
