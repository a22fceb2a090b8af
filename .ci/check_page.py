"""Loads reports in headless Chromium, and leaves screenshots beside them.

Usage: check_page.py BROWSER FOLDER...
"""

import os
import sys
from pathlib import Path

from playwright.sync_api import Browser, Page, expect, sync_playwright

MOST_BYTES = 3_000_000
LAPTOP = 1280
PHONE = 390


def overflows(page: Page) -> list[str]:
    """A table scrolls inside its own box, so the width of the page alone would not show it."""
    found = []
    for box in page.locator("html, .scroll").all():
        needed, room = box.evaluate("box => [box.scrollWidth, box.clientWidth]")
        if needed > room:
            start = " ".join(box.inner_text().split()[:3])
            found.append(f"at {LAPTOP} pixels, '{start} ...' needs {needed} and has {room}")
    return found


def faults(browser: Browser, folder: Path) -> list[str]:
    file = (folder / "index.html").resolve()
    found = [f"it is {file.stat().st_size} bytes"] if file.stat().st_size > MOST_BYTES else []
    page = browser.new_page(viewport={"width": LAPTOP, "height": 900}, offline=True)
    requests: list[str] = []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: found.append(f"error: {error}"))
    page.on("console", lambda line: found.append(f"console: {line.text}"))
    page.goto(file.as_uri())
    page.screenshot(path=folder / "light.png", full_page=True)
    found += overflows(page)

    cell = page.locator(".verdicts a[href$='-boost']").first
    evidence = page.locator(f"section[id='{(cell.get_attribute('href') or '')[1:]}']")
    cell.click()
    expect(evidence).to_be_in_viewport()
    expect(evidence.locator("svg")).to_have_count(3)
    expect(evidence).to_contain_text("noise floor")

    page.emulate_media(color_scheme="dark")
    page.set_viewport_size({"width": PHONE, "height": 800})
    evidence.screenshot(path=folder / "phone-dark.png")
    if page.evaluate("document.documentElement.scrollWidth") > PHONE:
        found.append("it is wider than a phone")
    found += [f"it requests {url}" for url in requests if url != file.as_uri()]
    return [f"{file}: {fault}" for fault in found]


with sync_playwright() as playwright:
    chromium = playwright.chromium.launch(
        executable_path=sys.argv[1],
        # Chromium's sandbox refuses to run as root.
        chromium_sandbox=os.geteuid() != 0,
    )
    problems = [fault for folder in sys.argv[2:] for fault in faults(chromium, Path(folder))]
print("\n".join(problems) or "The pages load cleanly.")
sys.exit(bool(problems))
