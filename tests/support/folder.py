"""A folder of wards for `serve --wards`."""

import json

from support.wards import nsplib_case, nsplib_problem, ward_document

MARKUP = "<img src=x onerror=alert(1)>"
SHOP = "3 3\n0 3 1 2 2 2\n0 2 2 1 1 4\n1 4 2 3 0 1\n"


def fill_folder(folder):
    large = [
        {"name": f"Nurse {i}", "grade": 1, "patterns": {"DDDDD--": i % 3, "--DDDDD": 1, "---NNNN": 4}}
        for i in range(1, 301)
    ]
    wards = {
        "mine": ward_document(),
        "01": ward_document(name="Not the bundled one"),
        "large": ward_document(nurses=large),
        "short": ward_document(demand={"D": [[3] * 7], "N": [[0] * 7]}),
        "markup": ward_document(name=MARKUP, nurses=[{**large[0], "name": MARKUP}]),
    }
    for name, document in wards.items():
        (folder / f"{name}.json").write_text(json.dumps(document))
    (folder / "broken.json").write_text("{")
    (folder / "small-shop.txt").write_text(SHOP)
    (folder / "N3").mkdir()
    (folder / "N3" / "1.nsp").write_text(nsplib_problem())
    (folder / "Cases").mkdir()
    for case, days in (("1", 5), ("7", 4)):
        (folder / "Cases" / f"{case}.gen").write_text(nsplib_case((days, days), runs=((2, 7),) * 4))
    return folder
