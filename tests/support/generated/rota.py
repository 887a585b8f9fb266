"""Draws the rota that a sheet is to hold: who, which days, and in which codes."""

from dataclasses import dataclass
from datetime import date, timedelta
from random import Random
from string import ascii_uppercase

OFF, LEAVE = "off", "leave"


@dataclass(frozen=True)
class Codes:
    """Each table goes from what a cell says to what a key would say of it."""

    shifts: dict
    off: str
    leave: dict
    needs_key: bool = False


_AL = {"AL": "Annual leave"}
_DN, _ELN = {"D": "Day", "N": "Night"}, {"E": "Early", "L": "Late", "N": "Night"}
CODES = {
    "D N": Codes(_DN, "OFF", _AL),
    "D N blank": Codes(_DN, "", _AL),
    "D N O": Codes(_DN, "O", _AL),
    "E L N": Codes(_ELN, "OFF", _AL),
    "E L N dash": Codes(_ELN, "-", {"A/L": "Annual leave"}),
    "slashes": Codes(_ELN, "D/O", {"A/L": "Annual leave", "S/D": "Study day", "C/L": "Carer's leave"}),
    "long days": Codes({"LD": "Long day", "N": "Night"}, "DO", {"AL": "Annual leave", "SL": "Study leave"}),
    "words": Codes({each: each for each in _ELN.values()}, "Off", {"Annual leave": "Annual leave"}),
    "phrases": Codes(
        {each: each for each in ("Short day", "Extended day", "Night")},
        "Non-working day",
        {"Holiday": "Holiday"},
    ),
    "evenings": Codes({each: each for each in ("Day", "Evening", "Night")}, "Rest", {"Vacation": "Vacation"}),
    "halves": Codes({"AM": "Morning", "PM": "Afternoon", "ND": "Night duty"}, "RDO", _AL),
    "times": Codes({"07:00-15:00": "Early", "14:00-22:00": "Late", "21:30-07:30": "Night"}, "", _AL),
    "words and times": Codes(
        {"Long Day 08:00 - 20:30": "Long day", "Night 20:00 - 08:30": "Night"}, "OFF", _AL
    ),
    "marks": Codes({"1": "At work"}, "", _AL),
    "German": Codes({"F": "Frühdienst", "S": "Spätdienst", "N": "Nachtdienst"}, "frei", {"Urlaub": "Urlaub"}),
    "own": Codes({"D7": "Day", "N7": "Night"}, "X", {"H": "Annual leave"}, needs_key=True),
}

_FIRST = (  # noqa: SIM905
    "Ann Bo Cara Dev Eve Finn Gita Hugo Ines Jon Kim Lena Mo Nia Omar Pia Raj Sam Tess Uma Val Will "
    "Xena Yara Zoë José Renée Björn May April Dawn June"
).split()
_LAST = (  # noqa: SIM905
    "Lee Chen Diaz Rao Okoro Müller O'Neil Smith-Hay Park Novak Ali Berg Costa Dunn Egan Ford Gray Holt "
    "Ito Jung Khan Lund Moss Nagy Orr Pike Quill Ross Shaw Day Banks Ward"
).split()
NAME_STYLES = {
    "full": lambda first, last, place: f"{first} {last}",
    "first": lambda first, last, place: first,
    "surname first": lambda first, last, place: f"{last.upper()}, {first}",
    "initial": lambda first, last, place: f"{first[0]}. {last}",
    "titled": lambda first, last, place: f"{('Sr', 'SN', 'RN')[place % 3]} {first} {last}",
    "numbered": lambda first, last, place: f"Nurse {place + 1}",
    "ids": lambda first, last, place: f"RN{101 + 3 * place}",
    "letters": lambda first, last, place: ascii_uppercase[(place + 15) % 26] * (1 + place // 26),
}


@dataclass
class Rota:
    """`duties[name][day]` is a shift's code, a code of leave, or OFF."""

    days: list
    duties: dict
    codes: Codes

    def meaning(self, name, day):
        duty = self.duties[name][day]
        return LEAVE if duty in self.codes.leave else duty

    def text(self, name, day):
        return self.codes.off if self.duties[name][day] == OFF else self.duties[name][day]

    def works(self, name, day):
        return self.duties[name][day] in self.codes.shifts


def draw(seed, nurses, length, codes, name_style):
    """Each nurse has a seed, so that a failure outlives a cut in nurses or days."""
    random, codes = Random(seed), CODES[codes]
    start = date(2026, 1, 5) + timedelta(7 * random.randrange(100) + random.choice([0, 0, 0, 0, 2, 5, 6]))
    if length in range(28, 32) and random.random() < 0.6:
        start = start.replace(day=1)
    people = zip(random.sample(_FIRST, nurses), random.sample(_LAST, nurses), range(nurses), strict=True)
    names = [NAME_STYLES[name_style](*each) for each in people]
    duties = {name: _duties(Random(f"{seed} {place}"), length, codes) for place, name in enumerate(names)}
    rota = Rota([start + timedelta(day) for day in range(length)], duties, codes)
    for day in (0, length - 1):  # A list shows its first and last days only if someone works on them.
        if not any(rota.works(name, day) for name in names):
            duties[names[0]][day] = next(iter(codes.shifts))
    return rota


def _duties(random, length, codes):
    duties = [OFF] * random.randrange(3)
    while len(duties) < length:
        duties += [random.choice(list(codes.shifts))] * random.randint(2, 4) + [OFF] * random.randint(1, 3)
        if random.random() < 0.15:
            duties += [random.choice(list(codes.leave))] * random.randint(1, 4)
    return duties[:length]
