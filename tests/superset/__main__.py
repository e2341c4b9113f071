"""`make superset`: every chart of the dashboard draws the warehouse's numbers, in Chromium."""

import shutil
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

import lifeshape
from tests.helpers import CHROMIUM_FLAGS, ROOT, rows
from tests.superset.server import PASSWORD, USER, superset

CHARTS = len(list((ROOT / "warehouse" / "superset" / "charts").glob("*.yaml")))
RANKING = """
    SELECT name, format('{:.2f}', arg_max(alpha, year)) FROM period_summary
    WHERE is_primary AND sex = 'female' AND alpha IS NOT NULL
    GROUP BY name ORDER BY arg_max(alpha, year) DESC
"""
# Axes and labels are grey, so a coloured pixel is data.
COLOURED_PIXELS = """canvas => {
    const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height / 1.3);
    const belowLegend = data.subarray(4 * 60 * canvas.width);
    return belowLegend.filter((red, at) => at % 4 == 0 && Math.abs(red - belowLegend[at + 2]) > 60)
        .length;
}"""


def log_in(browser, address):
    page = browser.new_page(viewport={"width": 1500, "height": 1330})
    page.set_default_timeout(120_000)
    page.route(lambda url: not url.startswith(address), lambda route: route.abort())
    page.goto(f"{address}/login/")
    page.fill("#username", USER)
    page.fill("#password", PASSWORD)
    page.keyboard.press("Enter")
    page.wait_for_url("**/welcome/")
    return page


def check(page, address, warehouse):
    """Returns the ranking, which must be that of the warehouse as it is now."""
    page.goto(f"{address}/superset/dashboard/lifeshape/")
    expect(page.locator(".chart-slice")).to_have_count(CHARTS, timeout=120_000)
    lines, countries = page.locator(".chart-slice canvas"), page.locator(".datamaps-subunit")
    expect(lines).to_have_count(CHARTS - 2, timeout=120_000)
    countries.first.wait_for()
    page.wait_for_timeout(3000)  # the lines are drawn as an animation
    assert all(canvas.evaluate(COLOURED_PIXELS) > 100 for canvas in lines.all())
    assert len(set(countries.evaluate_all("all => all.map(own => own.style.fill)"))) > 1
    table = page.locator(".chart-slice tbody tr")
    ranking = [tuple(row.locator("td").all_inner_texts()[:2]) for row in table.all()]
    assert ranking == rows(warehouse, RANKING), ranking
    return ranking


def main(built, picture):
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        (folder := Path(name) / "warehouse").mkdir()
        warehouse = shutil.copyfile(built, folder / "lifeshape.duckdb")
        program = shutil.which("chromium") or shutil.which("chromium-browser")
        browser = playwright.chromium.launch(executable_path=program, args=CHROMIUM_FLAGS)
        with superset(folder.parent) as address:
            page = log_in(browser, address)
            before = check(page, address, warehouse)
            page.screenshot(path=picture)
            print(f"All {CHARTS} charts draw with data. The picture is in {picture}.")
            first = "SELECT population FROM period_summary WHERE is_primary AND sex = 'female'"
            lifeshape.remove(warehouse, population=min(rows(warehouse, first)))
            assert check(page, address, warehouse) != before
            print("After the file was replaced, the running Superset showed the new data.")


if __name__ == "__main__":
    main(*sys.argv[1:])
