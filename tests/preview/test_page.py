"""A session of editing, seen in headless Chromium. One process serves it all, since its start takes seconds."""

import signal

from playwright.sync_api import expect

from tests.browser import chromium
from tests.models import downward, simple_beam, write_project
from tests.preview.watching import edit, watching

PATIENCE_MS = 120_000
MARKUP = "<img src=x onerror=alert(1)>"


def test_the_page_follows_edits_and_errors_until_ctrl_c(tmp_path):
    frame = simple_beam(6, [downward(2)])
    file = write_project(tmp_path, frame, prose={"description": "about.md"}) / "project.toml"
    about = tmp_path / "about.md"
    about.write_text("First words.")
    with watching(tmp_path, "--port", "0") as (process, address), chromium() as browser:
        page = browser.new_page()
        complaints, requests = [], []
        page.on("pageerror", lambda error: complaints.append(error))
        page.on("request", lambda request: requests.append(request.url))
        report = page.frame_locator("iframe:not(.loading)")

        def shows(phase, text):
            expect(page.locator(f"body[data-phase={phase}]")).to_contain_text(text, timeout=PATIENCE_MS)

        def height_in_window(heading):
            return heading.evaluate("heading => heading.getBoundingClientRect().top")

        page.goto(address)
        shows("current", "All verifications made are satisfied")
        expect(report.locator("body")).to_contain_text("First words.")
        expect(page.locator("#stamp")).to_be_hidden()
        heading = report.locator("h2", has_text="Reactions").first
        heading.evaluate("heading => heading.scrollIntoView()")
        place = height_in_window(heading)

        edit(file, '"rectangle"', f'"{MARKUP}"')
        line = next(number for number, text in enumerate(file.read_text().splitlines(), 1) if MARKUP in text)
        shows("wrong", f"project.toml:{line}: error:")
        expect(page.locator("#notices pre")).to_contain_text(MARKUP)
        assert page.locator("#notices img").count() == 0
        expect(page.locator("#stamp")).to_be_visible()
        assert page.title().startswith("Out of date")

        # The mended input also lengthens the text above the reader's place, and fails.
        about.write_text("More words.\n\n" * 40)
        edit(file, f'"{MARKUP}", "size" = "140 x 585 mm"', '"rectangle", "size" = "60 x 100 mm"')
        shows("current", "does not satisfy")
        expect(page.locator("body")).to_have_attribute("data-status", "fail")
        expect(report.locator("body")).to_contain_text("More words.")
        expect(page.locator("#stamp")).to_be_hidden()
        assert MARKUP not in page.locator("#notices").text_content()
        assert abs(height_in_window(heading) - place) < 2

        process.send_signal(signal.SIGINT)
        output, errors = process.communicate(timeout=60)  # the compiling process holds these pipes too
        shows("gone", "the report below is out of date")

    assert process.returncode == 0 and "Traceback" not in errors
    assert f"{file}:{line}: error:" in errors and "The input has errors" in output
    assert not complaints and all(url.removeprefix("blob:").startswith((address, "data:")) for url in requests)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["about.md", "project.toml"]
