"""PDF/A-1b validation by Apache PDFBox Preflight, from Debian's packages."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

_NAMES = ("preflight", "pdfbox2", "fontbox2", "xmpbox", "commons-logging", "javax.activation", "jaxb-api")
JARS = [Path("/usr/share/java", f"{name}.jar") for name in _NAMES]


def objections(documents):
    """What Preflight says against each of these PDFs, by name; valid ones are left out. One JVM reads them all."""
    if not (shutil.which("java") and all(jar.exists() for jar in JARS)):
        reason = "PDFBox Preflight needs Java and the Debian packages that .ci/run installs"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    with TemporaryDirectory() as folder:
        for index, content in enumerate(documents.values()):
            Path(folder, f"{index}.pdf").write_bytes(content)
        Path(folder, "list").write_text("".join(f"{index}.pdf\n" for index in range(len(documents))))
        # The optimising compiler costs more than it saves in so short a run.
        java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.awt.headless=true"]
        validator = ["-cp", os.pathsep.join(map(str, JARS)), "org.apache.pdfbox.preflight.Validator_A1b"]
        done = subprocess.run(
            [*java, *validator, "group", "list"], cwd=folder, capture_output=True, text=True, errors="replace"
        )
    verdicts = re.split(r"^The file \d+\.pdf ", done.stdout, flags=re.MULTILINE)[1:]
    assert len(verdicts) == len(documents), done.stdout + done.stderr
    said = zip(documents, verdicts, strict=True)
    return {name: verdict for name, verdict in said if not verdict.startswith("is a valid PDF/A-1b file")}
