"""What users stored with a released version still verifies. These files are never rewritten."""

import json
import shutil
from pathlib import Path

import pytest

import symbreak
from tests.reference.users import problems
from tests.support import cli_json

RELEASED = Path(__file__).parent / "released"
STORED = sorted(RELEASED.glob("*/*.json"))


@pytest.mark.parametrize("certificate", STORED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_stored_certificate_verifies_and_its_trace_replays(certificate):
    trace = None if certificate.stem == "arboricity" else certificate.with_suffix(".trace")
    assert symbreak.verify(certificate, trace=trace).failures == ()


def test_a_stored_campaign_resumes(tmp_path):
    folder = shutil.copytree(RELEASED / "1" / "campaign", tmp_path / "campaign")
    before = json.loads((folder / "campaign.json").read_text())["tally"]
    after = cli_json("fuzz", "--cases", 90, "--procedure", "forests", "--campaign", folder)
    assert (before["cases"], after["cases"], after["settings"]["seed"]) == (80, 90, 1)


def test_a_stored_run_for_a_problem_is_undecided_until_its_code_is_given():
    certificate = RELEASED / "3" / "problem" / "echo.json"
    trace = certificate.with_suffix(".trace")
    assert [check.holds for check in symbreak.verify(certificate, trace=trace).failures] == [None]
    assert symbreak.verify(certificate, trace=trace, algorithm=problems.echo).failures == ()
