"""The largest ward that Rotanet takes, and the longest that it waits for a proof."""

MAX_NURSES = 1_000
MAX_SHIFTS = 10
MAX_GRADES = 10
MAX_PATTERNS_A_NURSE = 20_000
MAX_PATTERNS = 2_000_000
MAX_DEMAND = 10_000  # The engine counts cover in 16 bits.
MAX_COST = 100_000
MAX_PENALTY = 100_000
MAX_NAME_LENGTH = 200
MAX_FILE_BYTES = 32 * 2**20

DEFAULT_TIME_LIMIT = 60.0  # seconds
