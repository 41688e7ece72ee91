"""The tutorial, followed as a reader would: its files are saved, and its commands are run."""

import re
from pathlib import Path

from tests.fuzzing.support import shell

TEXT = (Path(__file__).parents[2] / "docs/guide/tutorial.md").read_text(encoding="utf-8")


def save(folder, block):
    heading, _, code = block.partition("\n")
    name, word = re.fullmatch(
        r"# ([\w.]+)(?:, in place of the line with `(\w+)`)?", heading
    ).groups()
    if word:
        code, count = re.subn(rf".*\b{word}\b.*\n", code, (folder / name).read_text())
        assert count == 1
    (folder / name).write_text(code)


def test_every_step_does_what_it_says(tmp_path):
    printed, commands = [], 0
    for language, block in re.findall(r"```(\w+)\n(.*?)```", TEXT, re.DOTALL):
        if language == "python":
            save(tmp_path, block)
        elif language == "sh":
            printed = []
            for command in block.splitlines():
                done = shell(tmp_path, command)
                assert done.returncode == command.endswith("# fails"), done.stdout + done.stderr
                printed, commands = printed + done.stdout.splitlines(), commands + 1
        else:
            for shown in block.splitlines():
                assert any(line.startswith(shown.removesuffix("…")) for line in printed), shown
    assert commands >= 9 and all((tmp_path / name).exists() for name in ("bug.html", "curve.html"))
