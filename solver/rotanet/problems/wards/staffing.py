"""What a ward's staff could cover at most."""

from rotanet.problems.wards.roster import Shortage
from rotanet.problems.wards.ward import Ward
from rotanet.problems.wards.week import shifts_worked


def available(ward: Ward) -> dict[str, list[list[int]]]:
    """The nurses who could work each shift, in the shape of the ward's demand."""
    counts = {shift: [[0] * len(row) for row in rows] for shift, rows in ward.demand.items()}
    for nurse in ward.nurses:
        weeks = "".join(nurse.patterns)
        for shift, rows in counts.items():
            for day in range(len(rows[0])):
                if shift in weeks[day :: len(rows[0])]:
                    for row in rows[nurse.grade - 1 :]:
                        row[day] += 1
    return counts


def hopeless(ward: Ward) -> list[Shortage]:
    """Shifts that want more nurses than could work them, whatever the roster."""
    return [
        Shortage(shift, grade + 1, day, ward.demand[shift][grade][day] - most)
        for shift, rows in available(ward).items()
        for grade, row in enumerate(rows)
        for day, most in enumerate(row)
        if ward.demand[shift][grade][day] > most
    ]


def tightness(ward: Ward) -> float:
    """Shifts wanted, over the most that the staff can work."""
    wanted = sum(max(day) for rows in ward.demand.values() for day in zip(*rows, strict=True))
    return wanted / max(1, sum(max(map(shifts_worked, nurse.patterns)) for nurse in ward.nurses))
