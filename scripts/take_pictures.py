"""Retakes the pictures in docs/images by following the manual's two walk-throughs.

Run `.venv/bin/python scripts/take_pictures.py` after `make setup`. It needs Chromium and pdftoppm (poppler-utils), and
starts a server of its own on an empty data folder.
"""

from __future__ import annotations

import io
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image, ImageOps
from playwright.sync_api import Locator, Page, expect, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
IMAGES = ROOT / "docs" / "images"
WIDTH, HEIGHT = 1366, 768
PASSWORD = "gusset-and-tie"
PATIENCE = 120_000  # Milliseconds, for a design or a package.


@contextmanager
def new_server() -> Iterator[str]:
    """Gives the link that creates the first account."""
    with socket.create_server(("127.0.0.1", 0)) as unused:
        port = unused.getsockname()[1]
    with tempfile.TemporaryDirectory() as data:
        settings = {name: value for name, value in os.environ.items() if not re.match("TIESHEET_|DATABASE_URL", name)}
        command = [sys.executable, "-u", str(ROOT / "manage.py"), "serve", "--port", str(port)]
        with subprocess.Popen(command, env=settings | {"TIESHEET_DATA": data}, stdout=subprocess.PIPE) as server:
            try:
                assert server.stdout
                yield next(line.decode().strip() for line in server.stdout if b"/setup/" in line)
            finally:
                server.terminate()


def store(name: str, picture: Image.Image) -> None:
    """A palette makes the file a third of the size."""
    reduced = picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    reduced.save(IMAGES / name, optimize=True)


def take(page: Page, name: str, height: int = HEIGHT, width: int = WIDTH, top: float = 0) -> None:
    page.mouse.move(0, 0)
    page.set_viewport_size({"width": WIDTH, "height": max(height, HEIGHT)})
    page.wait_for_load_state("networkidle")
    png = page.screenshot(clip={"x": 0, "y": top, "width": width, "height": height}, animations="disabled")
    store(name, Image.open(io.BytesIO(png)))
    page.set_viewport_size({"width": WIDTH, "height": HEIGHT})


def take_pdf_pages(link: Locator, name: str, *numbers: int) -> None:
    """The pages side by side, on grey."""
    with link.page.expect_download() as download:
        link.click()
    pages = []
    for number in numbers:
        command = ["pdftoppm", "-png", "-r", "100", "-f", str(number), "-singlefile", str(download.value.path())]
        png = subprocess.run(command, capture_output=True, check=True).stdout
        pages.append(ImageOps.expand(Image.open(io.BytesIO(png)), border=6, fill="lightgrey"))
    width, height = pages[0].size
    picture = Image.new("RGB", (width * len(pages), height))
    for index, each in enumerate(pages):
        picture.paste(each, (index * width, 0))
    store(name, picture)


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page: Page, name: str) -> None:
    page.get_by_role("link", name=name, exact=True).first.click()


def scroll_to(place: Locator) -> None:
    place.evaluate("element => element.scrollIntoView({block: 'center'})")


def create_project(page: Page, setup_link: str) -> str:
    page.goto(setup_link)
    account = {"Name": "Example engineer", "Username": "example", "Password": PASSWORD, "Password again": PASSWORD}
    for label, text in account.items():
        page.get_by_label(label, exact=True).fill(text)
    press(page, "Create account")
    follow(page, "New project")
    page.get_by_label("Project name").fill("Warehouse roof")
    page.get_by_label("Job number").fill("J-101")
    press(page, "Create project")
    return page.url


def first_calculation(page: Page) -> None:
    follow(page, "New calculation")
    page.get_by_label("Title").fill("Bottom chord")
    press(page, "Save")
    take_pdf_pages(page.get_by_role("link", name="PDF", exact=True), "sheet.png", 1, 2)
    page.reload()
    take(page, "editor.png")

    section = page.get_by_role("combobox", name="Section", exact=True)
    scroll_to(section)
    section.fill("90 60")
    expect(page.get_by_role("option", name="ISA 90x60x6")).to_be_visible()
    box = section.bounding_box()
    assert box
    take(page, "section-search.png", 172, width=504, top=box["y"] - 26)
    page.get_by_role("option", name="ISA 90x60x8").click()

    page.get_by_label("Arrangement").select_option(label="Two, back to back")
    page.get_by_role("textbox", name=re.compile("^Compression")).fill("90")
    factors = page.locator("input[name$='kx'], input[name$='ky']")
    expect(factors).to_have_count(2)
    for factor in factors.all():
        factor.fill("1")
    expect(page.locator("#outcome")).to_contain_text("Pass")
    scroll_to(factors.first)
    take(page, "end-restraint.png", 560)

    pitch = page.get_by_role("textbox", name="Pitch mm")
    pitch.fill("1,20")
    expect(page.get_by_text("Out of date").first).to_be_visible()
    scroll_to(pitch)
    take(page, "error.png", 590)


def design(page: Page) -> None:
    page.get_by_role("navigation", name="Project").get_by_role("link", name="Design").click()
    page.get_by_label("Design tension").fill("225")
    page.get_by_label("Length", exact=True).fill("3 m")
    press(page, "Design")
    expect(page.locator(".designs").first).to_be_visible()
    take(page, "design.png")


def roof_truss(page: Page) -> None:
    follow(page, "Schedules")
    page.get_by_label("File", exact=True).set_input_files(ROOT / "docs" / "examples" / "roof-truss.csv")
    press(page, "Preview")
    press(page, "Tension is positive")
    page.get_by_role("radio", name=re.compile("Basic load cases")).click()
    expect(page.get_by_text("0.9 DL + 1.5 WL+X").first).to_be_visible()
    page.get_by_label("Name of the schedule").fill("Roof truss")
    page.evaluate("scrollTo(0, 0)")
    take(page, "truss-preview.png", 660)
    press(page, "Import and design")
    take(page, "truss-design.png", 950)
    press(page, "Design and check")
    expect(page.locator("tbody .verdict.pass")).to_have_count(33)
    expect(page.get_by_role("progressbar")).to_be_hidden()
    take(page, "truss-schedule.png", 900)
    follow(page, "Make a package")
    press(page, "Make the package")
    take_pdf_pages(page.get_by_role("link", name=re.compile("Download")), "truss-package.png", 5)


def main() -> None:
    expect.set_options(timeout=PATIENCE)
    with new_server() as setup_link, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        context = browser.new_context(viewport={"width": WIDTH, "height": HEIGHT})
        context.set_default_timeout(PATIENCE)
        project = create_project(context.new_page(), setup_link)
        for walk_through in (first_calculation, design, roof_truss):
            page = context.new_page()
            page.goto(project)
            walk_through(page)
            page.close()


if __name__ == "__main__":
    main()
