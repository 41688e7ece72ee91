"""Fuzzing and sweeping both keep this record. It counts each batch once, and saves findings."""

import time
from collections.abc import Callable
from dataclasses import replace

from symbreak.fuzzing.findings import (
    NEWER_SETTINGS,
    Document,
    case_of,
    describe,
    fault_of,
    finding_id,
    headline,
)
from symbreak.fuzzing.folder import Folder
from symbreak.fuzzing.sessions import executor_for
from symbreak.fuzzing.shrinking import shrink
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.tally import BatchResult, Statistics
from symbreak.reference.errors import InputError

SAVE_EVERY_SECONDS = 1


class Campaign:
    """A campaign holds the state of the work, and resumes it from its folder if that has one.

    `settings` decide what the cases are, so they must equal the stored ones. `position` says how
    far the work has come; a new campaign is at `start`.
    """

    def __init__(
        self,
        folder: Folder,
        spec: TargetSpec,
        settings: Document,
        start: Document,
        announce: Callable[[str], None],
    ) -> None:
        spec = replace(spec, hash_seed=folder.stored_seed("hash_seed", spec.hash_seed))
        self.folder, self.spec, self.announce = folder, spec, announce
        self._state: Document = {
            "settings": settings | spec.settings,
            "position": start,
            "seconds": 0.0,
            "tally": Statistics().document(),
        }
        if stored := folder.state():
            self._resume(stored)
        self.tally = Statistics.of(self._state["tally"])
        self.findings, self._earlier_cases = folder.findings(), self.tally.cases
        self._began = time.monotonic() - self._state["seconds"]
        self._saved = float("-inf")

    def _resume(self, stored: Document) -> None:
        try:
            unused = dict.fromkeys(NEWER_SETTINGS)
            for name, value in (unused | self._state["settings"]).items():
                if (before := (unused | stored["settings"])[name]) != value:
                    raise InputError(
                        f"{self.folder.path} holds a campaign whose {name} is {before!r}, not "
                        f"{value!r}: give the same options to resume it, or name another folder"
                    )
            self._state |= {
                "position": {k: type(v)(stored["position"][k]) for k, v in self.position.items()},
                "seconds": float(stored["seconds"]),
                "tally": Statistics.of(stored["tally"]).document(),
            }
        except InputError:
            raise
        except (KeyError, TypeError, ValueError, AttributeError, ArithmeticError):
            raise InputError(
                f"the campaign.json of {self.folder.path} is damaged: name another folder"
            ) from None
        self.announce(f"resuming after {self._state['tally']['cases']:,} cases")

    @property
    def position(self) -> Document:
        return dict(self._state["position"])

    def add_batch(self, result: BatchResult, position: Document) -> None:
        """Count a batch. Its findings are saved before the new position is, and then shrunk."""
        for case, fault, line in result.failures.values():
            if (name := finding_id(case, fault)) not in self.findings:
                self.save()
                path = self.folder.finding_path(name)
                self._save_finding(describe(self.spec, case, fault, path) | {"line": line})
        self.tally.add(result.tally)
        # One assignment, so that Ctrl-C cannot part a position from its tally.
        self._state = self._state | {"position": position, "tally": self.tally.document()}
        if time.monotonic() - self._saved >= SAVE_EVERY_SECONDS:
            self.save()
        self.shrink_findings()

    def shrink_findings(self) -> None:
        for finding in [finding for finding in self.findings.values() if not finding["shrunk"]]:
            self.save()
            delay = ", and then waiting for it once more" * (finding["kind"] == "hang")
            self.announce(f"found {headline(finding)}; shrinking it{delay}")
            executor = executor_for(self.spec)
            case, fault, reproduced = shrink(executor, case_of(finding), fault_of(finding))
            small = describe(self.spec, case, fault, self.folder.finding_path(finding["id"]))
            self._save_finding(
                small | {"line": finding["line"], "shrunk": True, "reproduced": reproduced}
            )

    def _save_finding(self, finding: Document) -> None:
        self.folder.save_finding(finding, case_of(finding).graph)
        self.findings[finding["id"]] = finding

    def save(self) -> None:
        self._saved = time.monotonic()
        self._state["seconds"] = round(self._saved - self._began, 1)
        self.folder.save_state(self._state)

    def report(self) -> Document:
        return {
            "settings": self._state["settings"],
            "seconds": self._state["seconds"],
            **self._state["tally"],
            "earlier_cases": self._earlier_cases,
            "failures": [self.findings[name] for name in sorted(self.findings)],
        }
