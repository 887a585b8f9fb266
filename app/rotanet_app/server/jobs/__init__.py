"""Background work: who watches it, what it computes, and whose turn it is."""
