"""CPU time to repair three days' sickness in a generated month, against the time to roster that month."""

import random
import time
from datetime import date
from statistics import median

from rotanet import Period, Settings, repair, solve_period
from rotanet.problems.wards.periods.period import Calendar, PeriodNurse
from rotanet.problems.wards.terms import Contract, Terms
from rotanet.problems.wards.working_limits import WorkingLimits
from rotanet.search.repairing import Absence

NURSES, DAYS, ABSENCES = 50, 28, 20
WANTED = {"E": 10, "L": 10, "N": 6}


def month(dice: random.Random) -> Period:
    def nurse(place: int) -> PeriodNurse:
        leave = tuple(day for day in range(DAYS) if dice.random() < 0.03)
        return PeriodNurse(f"Nurse {place + 1}", 1 + place % 3, Terms(Contract(both=4), leave=leave))

    demand = {shift: ((1,) * DAYS, (3,) * DAYS, (count,) * DAYS) for shift, count in WANTED.items()}
    nurses, calendar = tuple(map(nurse, range(NURSES))), Calendar(date(2027, 4, 5), DAYS)
    return Period("Generated", calendar, tuple(WANTED), demand, nurses, nights=("N",), limits=WorkingLimits())


def main() -> None:
    dice = random.Random(1)
    period, started = month(dice), time.process_time()
    rota = solve_period(period, Settings(method="exact"))
    rostering, seconds, lost, new, uncovered = time.process_time() - started, [], 0, 0, 0
    for _ in range(ABSENCES):
        first, started = dice.randrange(DAYS - 2), time.process_time()
        mended = repair(period, [Absence(dice.randrange(NURSES), range(first, first + 3))], rota)
        seconds.append(time.process_time() - started)
        lost, uncovered = lost + len(mended.lost), uncovered + len(mended.uncovered)
        new += sum(each.after != "-" for each in mended.changes)
    print(f"{ABSENCES} absences took away {lost} shifts.")
    print(f"{new} shifts were moved or added, and {uncovered} were left short.")
    print(f"A repair took {median(seconds):.2f} s at the median, and {max(seconds):.2f} s at worst.")
    print(f"Rostering the month took {rostering / median(seconds):.0f} times the median.")


if __name__ == "__main__":
    main()
