"""Writes docs/clauses.md from the list that the validation manual prints: python -m tests.validation.clauses_page"""

from kingpost.report.wording import Wording
from kingpost.validation.clauses import clause_list
from tests.models import ROOT

PAGE = ROOT / "docs" / "clauses.md"
HEAD = """# Clauses

The [validation manual](validation.md) prints the same lists, from `compiler/kingpost/validation/clauses.toml`;
after a change there, `python -m tests.validation.clauses_page` rewrites this page. The clause numbers are from
[secondary sources](codes.md), and those under *not covered* are unconfirmed."""


def page():
    words, lines = Wording("en"), [HEAD]
    for side in ("covered", "not_covered"):
        lines += ["", f"## {words.plain(f'validation.{side}')}", "", words.plain(f"validation.{side}.text"), ""]
        lines += ["| Standard | Subject | Clauses |", "|---|---|---|"]
        for standard, topics in clause_list(side).items():
            for index, (topic, sections) in enumerate(topics.items()):
                subject = words.plain(f"validation.topic.{topic}")
                lines.append(f"| {'' if index else standard} | {subject} | {', '.join(sections)} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
