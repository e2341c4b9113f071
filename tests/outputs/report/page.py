"""What a reader does with the page."""

import io

import polars as pl


def settled(page):
    page.wait_for_selector("main[aria-busy=false]")
    return page


def choose(page, menu, choice):
    page.select_option(f"#{menu}", choice)
    settled(page)


def drawings(page):
    """By figure, the marks of those that are shown."""
    script = """figures => figures.map((figure) =>
        [figure.id, [...figure.querySelectorAll('.role-mark')].map((mark) => mark.innerHTML)])"""
    return dict(page.eval_on_selector_all("figure:visible", script))


def saved(page, figure, ending):
    page.wait_for_timeout(150)  # Chromium drops downloads beyond ten a second
    with page.expect_download() as download:
        page.click(f"#{figure} .save button[value={ending}]")
    content = download.value.path().read_bytes()
    return content if ending == "png" else content.decode("utf-8-sig")


def saved_numbers(page, figure):
    return pl.read_csv(io.StringIO(saved(page, figure, "csv")), infer_schema_length=None)


def highlighted(page):
    return [chip.get_attribute("value") for chip in page.locator("#chosen button").all()]
