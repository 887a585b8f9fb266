"""What went on inside a run. Nothing is stored for this: the run is simply computed again."""
