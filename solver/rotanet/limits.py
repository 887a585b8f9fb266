"""The largest problem that Rotanet takes, and the longest that it waits for a proof."""

MAX_STEPS = 2_000  # of a string, and so the operations of a job shop
MAX_CHOICES = 64  # at a step
MAX_CHANCES = MAX_STEPS * MAX_CHOICES**2  # in a network's table
MAX_TIME = 10**9  # of an operation in a job shop

MAX_NURSES = 1_000
MAX_SHIFTS = 10
MAX_GRADES = 10
MAX_DAYS = 53 * 7
MAX_REQUESTS = 2 * MAX_DAYS  # of a nurse
MAX_PATTERNS_A_NURSE = 20_000
MAX_PATTERNS = 2_000_000
MAX_DEMAND = 10_000  # The engine counts cover in 16 bits.
MAX_COST = 100_000
MAX_PENALTY = 100_000
MAX_NAME_LENGTH = 200
MAX_FILE_BYTES = 32 * 2**20
MAX_UNPACKED_BYTES = 32 * 2**20  # of a workbook
MAX_SHEETS = 20
MAX_ROWS = 3_000
MAX_COLUMNS = 2_000  # A year at three columns a day, with spacers and totals.
MAX_CELLS = 500_000  # of a sheet, filled or merged
MAX_NESTING = 20  # of JSON

DEFAULT_TIME_LIMIT = 60.0  # seconds
