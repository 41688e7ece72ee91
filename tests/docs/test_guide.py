"""Each page of the guide is followed as a reader would: files are saved, and commands are run."""

import re
from pathlib import Path

import pytest

from symbreak.proofs.code import why3
from tests.fuzzing.support import shell

PAGES = sorted((Path(__file__).parents[2] / "docs/guide").glob("*.md"))


def save(folder, block):
    heading, _, code = block.partition("\n")
    name, word = re.fullmatch(
        r"# ([\w.]+)(?:, in place of the line with `(\w+)`)?", heading
    ).groups()
    if word:
        code, count = re.subn(rf".*\b{word}\b.*\n", code, (folder / name).read_text())
        assert count == 1
    (folder / name).write_text(code)


@pytest.mark.parametrize(
    "page",
    [pytest.param(page, marks=[pytest.mark.large] * (page.stem != "tutorial")) for page in PAGES],
    ids=lambda page: page.stem,
)
def test_every_step_does_what_it_says(page, tmp_path):
    if page.stem == "prove-an-algorithm" and not why3.is_installed():
        pytest.skip(f"no Why3: {why3.INSTALL}")
    text, printed = page.read_text(encoding="utf-8"), []
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "sh":
            printed = []
            for command in block.splitlines():
                done = shell(tmp_path, command)
                assert done.returncode == command.endswith("# fails"), done.stdout + done.stderr
                printed += done.stdout.splitlines()
        elif language == "text":
            for shown in block.splitlines():
                start = shown.removesuffix("…")
                assert any(line.startswith(start) for line in printed), "\n".join([shown, *printed])
        elif not block.startswith(">>>"):  # test_docs.py runs these.
            save(tmp_path, block)
    assert printed
    assert all((tmp_path / name).exists() for name in re.findall(r"--html (\w+\.html)", text))


def test_the_guide_is_short():
    assert sum(len(page.read_text(encoding="utf-8").split()) for page in PAGES) < 6000
