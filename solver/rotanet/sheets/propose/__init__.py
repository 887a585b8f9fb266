"""Stage two: what the contents mean. Each module asks its own questions, and proposes their answers."""
