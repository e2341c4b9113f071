"""What a person sees of the page, with a mouse, a finger or a keyboard."""

import itertools
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest

from tests.helpers import record
from tests.outputs.report.page import choose, drawings, highlighted, saved, saved_numbers, settled

pytestmark = pytest.mark.slow

IS_FOCUS_VISIBLE = """async () => {
    for (const _ of "12") await new Promise(requestAnimationFrame);
    const control = document.activeElement, box = control.getBoundingClientRect();
    const top = document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
    return control.contains(top) || control.id || control.outerHTML;
}"""
FIREFOX_SETTINGS = """
user_pref("browser.dom.window.dump.enabled", true);
user_pref("network.dns.disabled", true);
"""
TELL_WHAT_IS_DRAWN = """<script>setInterval(() => {
    const charts = [...document.querySelectorAll("figure:not([hidden]) .chart:not([hidden])")];
    const drawn = charts.filter((chart) => chart.querySelector("canvas, .role-mark path"));
    if (document.querySelector("main[aria-busy=false]"))
        dump(`drawn ${drawn.length} ${charts.length}\\n`);
}, 200)</script>"""


def distance(box, x, y):
    across = max(box["x"] - x, x - box["x"] - box["width"], 0)
    return np.hypot(across, max(box["y"] - y, y - box["y"] - box["height"], 0))


@pytest.mark.parametrize("width", [1280, 390])
def test_every_chart_has_a_readable_tooltip_beside_the_pointer_or_a_tap(opened, world, width):
    page = opened(world, width=width, fragment="#compare=SWE,NOR")
    point_at = page.mouse.move if width > 600 else page.touchscreen.tap
    for figure in page.locator("figure:has(.chart:visible)").all():
        chart = figure.locator(".chart")
        chart.evaluate("chart => chart.scrollIntoView({block: 'center'})")
        page.wait_for_timeout(50)
        frame, seen = chart.bounding_box(), 0
        for across, down in itertools.product((0.2, 0.45, 0.7, 0.95), (0.15, 0.45, 0.75)):
            x, y = frame["x"] + across * frame["width"], frame["y"] + down * frame["height"]
            point_at(x, y)
            if box := page.locator("#tooltip").bounding_box():
                seen += 1
                assert 0 <= box["x"] <= width - box["width"]
                assert 0 <= box["y"] <= 800 - box["height"]
                assert 5 < distance(box, x, y) < 30
                text = page.inner_text("#tooltip")
                assert re.search(r"\d", text)
                assert not re.search(r"null|undefined|NaN|false|\b(line|value)\b|[a-z]_[a-z]", text)
        assert seen, figure.get_attribute("id")


def test_a_tooltip_has_the_warehouses_number(opened, world):
    page = opened(world, "--population", "SWE", fragment="#sex=male")
    last = record(world, "FROM period_summary WHERE sex = 'male' AND year = 2010")
    page.locator("#alpha-b2 .mark-symbol.role-mark path").last.hover(force=True)
    assert "Sweden, males, 2010" in page.inner_text("#tooltip")
    assert f"{last['alpha']:.4g}" in page.inner_text("#tooltip")


def test_back_restores_the_view_and_a_link_opens_at_its_section(opened, world):
    page = opened(world)
    views = [drawings(page)]
    for menu, choice in (("population", "NOR"), ("all-year", "2001"), ("rank", "omega")):
        choose(page, menu, choice)
        views.append(drawings(page))
    assert all(before != after for before, after in itertools.pairwise(views))
    sent = opened(world, fragment=f"#{page.url.partition('#')[2]}")
    assert drawings(sent) == views[-1]
    assert 0 < sent.locator("#countries").bounding_box()["y"] < 250
    page.bring_to_front()
    for view in views[-2::-1]:
        page.go_back()
        assert drawings(settled(page)) == view
    assert page.input_value("#population") == "SWE"


def test_an_address_with_nonsense_in_it_gives_the_usual_view(opened, world):
    page = opened(world, fragment="#compare=constructor,<b>&all-year=x&rank=y&population=z&at=q")
    assert (highlighted(page), page.input_value("#population")) == ([], "SWE")


def test_the_keyboard_adds_one_population_and_keeps_the_focus(opened, world):
    page = opened(world, fragment="#compare=SWE,DNK")
    page.focus("#add")
    page.keyboard.press("ArrowDown")
    page.keyboard.type("Norway")
    assert highlighted(page) == ["SWE", "DNK"]
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert highlighted(settled(page)) == ["SWE", "DNK", "NOR"]
    page.press("#chosen button[value=DNK]", "Enter")
    assert highlighted(settled(page)) == ["SWE", "NOR"]
    assert page.evaluate("document.activeElement.value") == "NOR"


def test_the_focused_control_is_never_under_the_menus(opened, world):
    page = opened(world)
    page.focus("footer summary")
    for _ in range(page.locator("#comparison, #change, #one").locator(":enabled:visible").count()):
        page.keyboard.press("Shift+Tab")
        assert page.evaluate(IS_FOCUS_VISIBLE) is True


def test_the_year_to_compare_in_leaves_the_gap_alone(opened, world):
    page = opened(world, fragment="#compare=SWE,NOR")
    before = drawings(page)
    choose(page, "all-year", "1980")
    assert drawings(page)["gap"] == before["gap"]
    assert page.inner_text("#countries .missing") == "Missing here, with no value for 1980: Norway."
    assert page.inner_text("#all-over-time .missing") == ""


def test_no_label_covers_another_and_time_starts_with_the_highlighted(opened, world):
    page = opened(world, fragment="#all-indicator=omega&compare=SWE,NOR,FIN,DNK")
    labels = page.locator("#all-over-time .mark-text.role-mark text").all()
    boxes = sorted((label.bounding_box() for label in labels), key=lambda box: box["y"])
    chart = page.locator("#all-over-time .chart").bounding_box()
    assert len(boxes) == 4
    assert all(a["y"] + a["height"] <= b["y"] + 0.5 for a, b in itertools.pairwise(boxes))
    assert all(box["x"] + box["width"] <= chart["x"] + chart["width"] + 0.5 for box in boxes)
    first = record(world, "SELECT min(year) AS year FROM life_table WHERE population = 'NOR'")
    assert opened(world, fragment="#compare=NOR").input_value("#all-from") == str(first["year"])


def test_the_page_fits_a_phone_and_names_stay_text(opened, hostile):
    warehouse, name = hostile
    page = opened(warehouse, width=360)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert name in page.inner_text("#findings")
    assert page.inner_text("#summary").startswith(name)
    page.locator("#alpha-b2 .mark-symbol.role-mark path").last.hover(force=True)
    assert page.inner_text("#tooltip").startswith(name)
    picture = ElementTree.fromstring(saved(page, "gap", "svg"))
    assert name.split()[1] in "".join(picture.itertext())
    assert set(saved_numbers(page, "alpha-b2")["name"]) == {f"'{name}"}
    assert page.locator("img").count() == 0


def test_a_saved_picture_stands_by_itself(opened, world):
    page = opened(world, fragment="#all-indicator=e65&compare=SWE")
    picture = " ".join(re.sub("<[^>]+>", " ", saved(page, "all-over-time", "svg")).split())
    for text in ("Life expectancy at 65", "females", "Sweden", "Human Mortality Database"):
        assert text.lower() in picture.lower()
    assert saved(page, "improvement", "png").startswith(b"\x89PNG")
    notices = page.text_content("footer pre")
    assert all(text in notices for text in ("Vega-Lite", "Redistributions in binary form", "D3"))


def test_the_page_draws_in_firefox(cli, world, tmp_path):
    if not (firefox := shutil.which("firefox-esr")):
        pytest.skip("Firefox is not installed")
    assert cli("report", "--output", "page.html", "--warehouse", world).code == 0
    page = tmp_path / "page.html"
    page.write_text(page.read_text() + TELL_WHAT_IS_DRAWN)
    (tmp_path / "profile").mkdir()
    (tmp_path / "profile" / "user.js").write_text(FIREFOX_SETTINGS)
    command = ["timeout", "90", firefox, "--headless", "--offline", "--profile", "profile", page]
    away_from_home = os.environ | {"HOME": str(tmp_path)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=away_from_home) as run:
        told = next(line for line in run.stdout if line.startswith("drawn"))
        run.terminate()
    _, n_drawn, n_charts = told.split()
    assert int(n_drawn) == int(n_charts) >= 21
