"""The scripts in examples/, run as a reader would run them."""

import subprocess
import sys

import pytest

from support.wards import ROOT

EXPECTED = {
    "did_it_help.py": ["Team player helped", "Contrary was worse than useless"],
    "own_problem_and_model.py": [
        "Variant",
        "---",
        "UMDA",
        "Mirror",
        "",
        "Over 20 seeds on Palindrome, against UMDA, the mean cost was lower by",
    ],
    "own_rule.py": ["The best roster costs 37, and uses thrifty for nurses [5, "],
    "step_by_step.py": ["The network settled in generation"],
}


@pytest.mark.parametrize("script", sorted((ROOT / "examples").glob("*.py")), ids=lambda path: path.name)
def test_a_script_prints_its_result(script, tmp_path):
    done = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True, check=True)
    for line, start in zip(done.stdout.splitlines()[:6], EXPECTED[script.name], strict=True):
        assert line.startswith(start)
