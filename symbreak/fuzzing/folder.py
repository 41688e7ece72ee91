"""Keep a campaign in a folder. Each file is replaced whole, so no kill can damage it."""

import os
import time
from contextlib import suppress
from pathlib import Path

from symbreak.fuzzing.findings import Document, format_for, read_document, read_finding
from symbreak.fuzzing.random_graphs import USUAL_SIZES
from symbreak.fuzzing.spec import chosen_hash_seed
from symbreak.fuzzing.tally import GROUPS
from symbreak.inputs import encode_graph6
from symbreak.output.files import atomic_write, json_line
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph

CAMPAIGN = "symbreak-campaign"
DEFAULT_PARENT = Path("symbreak-campaigns")
MAX_GRAPH6_VERTICES = 5000


class Folder:
    """A campaign's folder is locked until it is closed. With no path, a new one is made."""

    def __init__(self, path: Path | None, mode: str) -> None:
        import fcntl  # Windows has none, and imports this module for `fuzz --help`.

        self.is_named = path is not None
        name = f"{mode}-{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(3).hex()}"
        self.path = path or DEFAULT_PARENT / name
        self._state, self._findings = self.path / "campaign.json", self.path / "findings"
        try:
            self._made = not self.path.exists()
            self.path.mkdir(parents=True, exist_ok=True)
            self._refuse_other_files()
            self._lock = (self.path / ".lock").open("wb")
        except OSError as error:
            raise InputError(
                f"cannot keep a campaign in {self.path}: {error.strerror}; "
                "name another folder with --campaign"
            ) from None
        try:
            # Unlike flock, this lock is not inherited, so it ends with this very process.
            fcntl.lockf(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            self._lock.close()
            raise InputError(
                f"another campaign is running in {self.path}: stop it, or name another folder"
            ) from None

    def _refuse_other_files(self) -> None:
        visible = (entry for entry in self.path.iterdir() if not entry.name.startswith("."))
        if not self._state.exists() and any(visible):
            raise InputError(f"{self.path} holds other files and no campaign: name a new folder")

    def state(self) -> Document | None:
        return read_document(self._state, CAMPAIGN, _upgrade) if self._state.exists() else None

    def stored_seed(self, name: str, default: int) -> int:
        """Return the seed that a resumed campaign has stored, or else `default`."""
        settings = (self.state() or {}).get("settings")
        stored = settings.get(name) if isinstance(settings, dict) else None
        return stored if type(stored) is int else default

    def save_state(self, state: Document) -> None:
        _write(self._state, json_line({"format": format_for(CAMPAIGN, state["settings"]), **state}))

    def findings(self) -> dict[str, Document]:
        found = map(read_finding, sorted(self._findings.glob("*.json")))
        return {finding["id"]: finding for finding in found}

    def finding_path(self, name: str) -> Path:
        return self._findings / f"{name}.json"

    def save_finding(self, finding: Document, graph: Graph) -> None:
        path = self.finding_path(finding["id"])
        with suppress(OSError):  # The write says what is wrong.
            self._findings.mkdir()
        if graph.n <= MAX_GRAPH6_VERTICES:
            _write(path.with_suffix(".g6"), encode_graph6(graph) + "\n")
        _write(path, json_line(finding))

    def discard(self) -> None:
        """Remove the folder, if it was made for this run and holds no finding."""
        if self._made and not self._findings.exists():
            with suppress(OSError):
                self._state.unlink(missing_ok=True)
                Path(self._lock.name).unlink()
                self.path.rmdir()
                if not self.is_named:
                    DEFAULT_PARENT.rmdir()

    def close(self) -> None:
        self._lock.close()


def _upgrade(state: Document) -> Document:
    match state:
        case {"settings": dict(settings), "tally": {"closest": list(closest)} as tally}:
            settings["hash_seed"] = chosen_hash_seed()
            settings |= {"vertices": list(USUAL_SIZES)} if "seed" in settings else {"seed": 0}
            tally.update({group: {} for group in (*GROUPS, "largest") if group not in tally})
            for row in closest:
                if isinstance(row, dict):
                    row["trivial"] = None
    return state


def _write(path: Path, text: str) -> None:
    with atomic_write(path) as file:
        file.write(text.encode())
