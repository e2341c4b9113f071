"""One self-contained HTML page of findings and charts, which works offline.

Python gathers the numbers and writes the sentences. `scripts/` draws the charts in the browser.
"""

import base64
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import deflate

from lifeshape import __version__
from lifeshape.errors import missing_extra
from lifeshape.files import replacing
from lifeshape.outputs import style
from lifeshape.outputs.catalog import provenance
from lifeshape.outputs.credit import credits
from lifeshape.outputs.report.choosing import choose
from lifeshape.outputs.report.claims import claims_by_verdict, claims_if_any
from lifeshape.outputs.report.data import gather
from lifeshape.outputs.report.findings import findings
from lifeshape.outputs.report.rates import packed_rates
from lifeshape.store.connection import Connection, on_own_cursor
from lifeshape.wording import SEX_NAMES


def write_report(
    con: Connection,
    output: Path,
    populations: Sequence[str] = (),
    sex: str | None = None,
    years: Sequence[int] = (),
) -> None:
    try:
        import jinja2

        from lifeshape.outputs.report.vega import vega_bundle

        vega = vega_bundle()
    except ImportError:
        raise missing_extra("report", "The report") from None
    chosen = choose(con, populations, sex, years)
    # The claims are one long query, so all else is gathered beside it.
    with ThreadPoolExecutor(1) as thread:
        testing = thread.submit(on_own_cursor, con, claims_if_any, chosen.only, sex)
        tables, rates = packed_rates(con, chosen)
        data = _packed(gather(con, chosen._replace(tables=tables)).encode())
        claims = testing.result()
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    page = templates.get_template("page.html").render(
        findings=findings(chosen, claims),
        claims=claims_by_verdict(claims),
        chosen=chosen,
        look={
            "sexes": SEX_NAMES,
            "config": style.STYLE,
            "heading": style.HEADING,
            "betaFits": [*style.BETA_FITS.items()],
            "improvement": [
                (*named, max(least, -1e9)) for *named, least in style.IMPROVEMENT_CLASSES
            ],
        },
        data=data,
        rates=_packed(rates),
        vega=vega,
        credits=credits(con),
        version=__version__,
        made=provenance(con),
    )
    with replacing(output) as draft:
        draft.write_text(page, encoding="utf-8")


def _packed(data: bytes) -> str:
    """So that a whole release fits in an e-mail, and no name in it can be read as markup."""
    return base64.b64encode(deflate.gzip_compress(data, 5)).decode()
