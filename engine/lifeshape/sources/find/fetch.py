"""Logging in to HMD and downloading its newest release.

The password is sent in one request, to the configured host. No redirect carries it further.
"""

import ipaddress
import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from html.parser import HTMLParser
from pathlib import Path
from typing import TypeVar

import httpx

from lifeshape import __version__
from lifeshape.errors import LifeshapeError, UsageError
from lifeshape.files import beside, make_folder, sync
from lifeshape.progress import Progress
from lifeshape.sources import limits
from lifeshape.sources.find.files import UNPACKING_ERRORS, open_zip
from lifeshape.sources.problems import BadFileError

T = TypeVar("T")
ATTEMPTS = 4
LONGEST_WAIT = 300
TIMEOUT = httpx.Timeout(60, connect=20)
_LOGIN, _INDEX = "/Account/Login", "/Data/ZippedDataFiles"
_TOKEN = "__RequestVerificationToken"
_RELEASE = re.compile(r"/(hmd_statistics_\d{8}\.zip)(?:[?#].*)?$")
_PAGE_BYTES = 5 * limits.MB


class _TransientError(Exception):
    """A failure that may be gone in a moment."""

    def __init__(self, cause: str, wait: float | None = None) -> None:
        super().__init__(cause)
        self.wait = wait


class _Page(HTMLParser):
    """The inputs and links of a web page."""

    def __init__(self, html: bytes) -> None:
        super().__init__()
        self.inputs: dict[str, str] = {}
        self.links: list[str] = []
        self.feed(html.decode(errors="replace"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag == "input":
            self.inputs[given.get("name", "")] = given.get("value", "")
        elif tag == "a":
            self.links.append(given.get("href", "").strip())

    @property
    def is_login(self) -> bool:
        return "Password" in self.inputs


def fetch_release(base_url: str, folder: Path, progress: Progress) -> Path:
    """The newest release's zip in `folder`, downloaded unless it is there already."""
    username, password = os.environ.get("HMD_USERNAME"), os.environ.get("HMD_PASSWORD")
    if not username or not password:
        raise UsageError("--fetch needs your HMD account in HMD_USERNAME and HMD_PASSWORD.")
    base = _checked_base_url(base_url)
    headers = {"User-Agent": f"lifeshape/{__version__}"}
    with httpx.Client(timeout=TIMEOUT, headers=headers, trust_env=not _is_local(base)) as client:
        site = _Site(client, base, progress)
        with progress.step("fetch", f"Looking for the newest release at {base.host}"):
            site.retrying(lambda: site.log_in(username, password))
            name, url = site.retrying(site.newest_release)
        target = folder / name
        if target.exists() and not _zip_fault(target, thorough=False):
            progress.note(f"The newest release, {name}, is already in {folder}.")
        else:
            site.retrying(lambda: site.download(url, target))
    return target


def _checked_base_url(base_url: str) -> httpx.URL:
    try:
        url = httpx.URL(base_url)
        is_safe = url.scheme == "https" or (url.scheme == "http" and _is_local(url))
        if url.host and is_safe and not url.userinfo:
            return url
    except httpx.InvalidURL:
        pass
    raise LifeshapeError("The setting `hmd.base_url` must be an https:// address with no password.")


def _is_local(url: httpx.URL) -> bool:
    try:
        return ipaddress.ip_address(url.host).is_loopback
    except ValueError:
        return url.host == "localhost"


def _origin(url: httpx.URL) -> tuple[str, str, int | None]:
    return url.scheme, url.host, url.port


class _Site:
    def __init__(self, client: httpx.Client, base: httpx.URL, progress: Progress) -> None:
        self._client, self._base, self._progress = client, base, progress

    def retrying(self, action: Callable[[], T]) -> T:
        attempt = 1
        while True:
            try:
                return action()
            except (httpx.HTTPError, httpx.InvalidURL) as error:
                # Only the kind of error is told: its text may quote what the server sent.
                failure = _TransientError(
                    f"{self._base.host} failed to answer ({_short_cause(error)})"
                )
            except _TransientError as error:
                failure = error
            wait = 2.0 ** (attempt - 1) if failure.wait is None else failure.wait
            if wait > LONGEST_WAIT:
                raise LifeshapeError(f"{failure}, and asks for a pause of {wait:,.0f} s.")
            if attempt == ATTEMPTS:
                raise LifeshapeError(f"{failure}. Gave up after {ATTEMPTS} tries.")
            self._progress.note(f"{failure}. Trying again in {wait:.0f} s.")
            time.sleep(wait)
            attempt += 1

    def log_in(self, username: str, password: str) -> None:
        token = self._page(_LOGIN).inputs.get(_TOKEN)
        if token is None:
            raise LifeshapeError(f"The login page of {self._base.host} has no form that we know.")
        self._page(_LOGIN, {"Email": username, "Password": password, _TOKEN: token})
        if all(cookie.name != "Authorization" for cookie in self._client.cookies.jar):
            raise _wrong_password()

    def newest_release(self) -> tuple[str, httpx.URL]:
        page = self._page(_INDEX)
        releases = {m[1]: link for link in page.links if (m := _RELEASE.search("/" + link))}
        if not releases and page.is_login:
            raise _login_page("its list of files")
        if not releases:
            raise LifeshapeError(
                f"The index page {self._url(_INDEX)} has no link to a release "
                "(hmd_statistics_YYYYMMDD.zip). Download it by hand, and name it as the source."
            )
        return max(releases), self._url(_INDEX).join(releases[max(releases)])

    def download(self, url: httpx.URL, target: Path) -> None:
        part = beside(target.with_name(f".{target.name}"), ".part")
        try:
            make_folder(target.parent)
            for leftover in target.parent.glob(".hmd_statistics_*.part"):
                leftover.unlink()
            self._save(url, part, target.name)
            with part.open("rb") as file:
                start = file.read(_PAGE_BYTES)
            if not start.startswith(b"PK") and _Page(start).is_login:
                raise _login_page(target.name)
            if fault := _zip_fault(part, thorough=True):
                raise _TransientError(
                    f"The download of {target.name} is cut off or broken: {fault}"
                )
            sync(part)
            part.replace(target)
        except OSError as error:
            raise LifeshapeError(f"Cannot save {target}: {error.strerror}.") from None
        finally:
            if part.exists():
                part.unlink()

    def _save(self, url: httpx.URL, part: Path, name: str) -> None:
        with self._open(url, leaving=True) as response, part.open("wb") as file:
            length = response.headers.get("Content-Length", "")
            total = int(length) if length.isdecimal() else None
            with self._progress.step("fetch", f"Downloading {name}", total) as advance:
                try:
                    for chunk in _chunks_within_limit(response, limits.DOWNLOAD_BYTES):
                        advance(file.write(chunk))
                except httpx.TransportError:
                    cause = f"The download of {name} was cut off after {file.tell():,} bytes"
                    raise _TransientError(cause) from None

    def _url(self, path: str) -> httpx.URL:
        return self._base.copy_with(path=self._base.path.rstrip("/") + path)

    def _page(self, path: str, form: dict[str, str] | None = None) -> _Page:
        with self._open(self._url(path), form) as response:
            return _Page(b"".join(_chunks_within_limit(response, _PAGE_BYTES)))

    @contextmanager
    def _open(
        self, url: httpx.URL, form: dict[str, str] | None = None, leaving: bool = False
    ) -> Iterator[httpx.Response]:
        """Follow redirects with plain GETs. With `leaving`, also to other hosts, as a stranger."""
        for _ in range(10):
            request = self._client.build_request("POST" if form else "GET", url, data=form)
            if _origin(url) != _origin(self._base):
                if not leaving or url.scheme not in ("https", self._base.scheme):
                    raise LifeshapeError(
                        f"{self._base.host} redirects to another host. That was not followed, so "
                        "your password stays where it belongs. Check `hmd.base_url`."
                    )
                request.headers.pop("Cookie", None)
            with closing(self._client.send(request, stream=True)) as response:
                if not response.has_redirect_location:
                    _check_status(response, logging_in=bool(form))
                    yield response
                    return
            url, form = url.join(response.headers["Location"]), None
        raise LifeshapeError(f"{self._base.host} redirects in a circle.")


def _chunks_within_limit(response: httpx.Response, limit: int) -> Iterator[bytes]:
    size = 0
    for chunk in response.iter_bytes():
        if (size := size + len(chunk)) > limit:
            raise LifeshapeError(f"{response.url.host} sent more than {limit:,} bytes.")
        yield chunk


def _check_status(response: httpx.Response, logging_in: bool) -> None:
    code = response.status_code
    answer = f"{response.url.host} answered {code} {httpx.codes.get_reason_phrase(code)}"
    if code in (408, 429) or code >= 500:
        raise _TransientError(answer, _retry_after(response.headers.get("Retry-After", "")))
    if logging_in and code in (401, 403):
        raise _wrong_password()
    if code != 200:
        raise LifeshapeError(f"{answer}.")


def _retry_after(text: str) -> float | None:
    """Seconds, from either of the header's forms."""
    if text.isdecimal():
        return float(text)
    try:
        return max((parsedate_to_datetime(text) - datetime.now(UTC)).total_seconds(), 0)
    except (TypeError, ValueError):
        return None


def _short_cause(error: Exception) -> str:
    if isinstance(error, httpx.ConnectError):
        return f"no connection: {error}"
    return "time-out" if isinstance(error, httpx.TimeoutException) else type(error).__name__


def _zip_fault(path: Path, thorough: bool) -> str | None:
    try:
        with path.open("rb") as file, open_zip(file) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            limits.enforce(unpacked, limits.ARCHIVE_BYTES, "unpacked bytes in an archive")
            return "a member fails its checksum" if thorough and archive.testzip() else None
    except BadFileError as error:
        return error.faults[0].cause
    except UNPACKING_ERRORS as error:
        return f"it cannot be unpacked ({error})"


def _wrong_password() -> LifeshapeError:
    return LifeshapeError(
        "HMD refused the user name or password. Check HMD_USERNAME and HMD_PASSWORD; "
        "accounts from before July 2022 no longer work."
    )


def _login_page(wanted: str) -> LifeshapeError:
    return LifeshapeError(
        f"HMD sent its login page in place of {wanted}, although the login was accepted. "
        "Log in with a browser to see what it asks of you."
    )
