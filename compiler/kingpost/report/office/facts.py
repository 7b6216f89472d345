"""The plain data that an office's template sees. Its names are public."""

from collections.abc import Sequence
from typing import Any

from kingpost.history.revisions import Edition
from kingpost.positions.results import Results
from kingpost.project.presentation.draft import draft_reasons
from kingpost.records import record
from kingpost.report.pairs import on_one_line
from kingpost.report.register import Listed
from kingpost.report.wording import Wording
from kingpost.version import __version__

_LABELS = (
    "project_number site client author design_code date result position utilisation revision description prepared "
    "checked place_and_date signature"
)


@record
class Facts:
    results: Results
    words: Wording
    register: Sequence[Listed]
    edition: Edition

    def of_document(self, kind: str) -> dict[str, Any]:
        t, project = self.words, self.results.project
        office = project.presentation.office
        facts = {
            "kind": t.plain(kind),
            "language": t.language,
            "version": __version__,
            "project": {
                "title": t.user(project.title),
                "number": project.number or "",
                "site": t.user(project.site.name),
                "client": t.user(project.client),
                "author": t.user(project.author),
                "date": t.date(project.date) if project.date else "",
                "code": t.plain(f"code.{project.profile.name}"),
            },
            "office": {
                "name": t.user(office.name),
                "address": t.user(office.address),
                "logo": office.logo[0] if office.logo else "",
            },
            "status": self.results.verdict,
            "verdict": t.plain(self.results.verdict_message),
            "draft": bool(draft_reasons(project)),
            "revision": self.edition.issued.name if self.edition.issued else "",
            "revisions": [
                {"name": one.name, "date": t.short_date(one.date)}
                | {key: t.user(getattr(one, key)) for key in ("reason", "prepared", "checked")}
                for one in self.edition.revisions
            ],
            "positions": [self._of_position(one) for one in self.register],
            "labels": {key: t.plain(key) for key in _LABELS.split()},
        }
        return dict(_on_one_line(facts))

    def of_positions(self) -> list[dict[str, Any]]:
        shared = self.of_document("report")
        return [shared | {"position": one} for one in shared["positions"]]

    def _of_position(self, one: Listed) -> dict[str, str]:
        utilisation = one.worst.utilisation if one.worst else None
        return {
            "id": one.id,
            "mark": one.mark or "",
            "title": one.name,
            "status": one.status or "",
            "result": self.words.plain(f"status.{one.status}") if one.status else "",
            "utilisation": "" if utilisation is None else self.words.utilisation(utilisation),
        }


def _on_one_line(value: Any) -> Any:
    """In a bilingual report each text has both wordings, with a slash."""
    if isinstance(value, dict):
        return {key: _on_one_line(one) for key, one in value.items()}
    if isinstance(value, list):
        return [_on_one_line(one) for one in value]
    return on_one_line(value) if isinstance(value, str) else value
