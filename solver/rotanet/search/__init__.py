"""From a problem and its settings to a run and its result."""
