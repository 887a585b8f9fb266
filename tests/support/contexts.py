"""Browser contexts that pass from test to test, wiped, since a new one costs a fifth of opening a page."""

from collections import defaultdict
from urllib.parse import urlsplit

from playwright.sync_api import Browser, BrowserContext, Frame, Page


class Profile:
    """One person's browser. It notes every uncaught error and every breach of policy."""

    def __init__(self, context: BrowserContext) -> None:
        self.context, self.errors, self._origins = context, list[str](), set[str]()
        context.on("weberror", lambda event: self.errors.append(event.error.stack or event.error.message))
        context.on(
            "console", lambda line: "Content Security Policy" in line.text and self.errors.append(line.text)
        )
        context.on("page", lambda page: page.on("framenavigated", self._note_origin))

    def first_page(self) -> Page:
        """A page with no cookies and nothing in storage."""
        page = self.context.new_page()
        if self._origins:
            self.context.clear_cookies()
            session = self.context.new_cdp_session(page)
            while self._origins:
                session.send(
                    "Storage.clearDataForOrigin",
                    {"origin": self._origins.pop(), "storageTypes": "local_storage,indexeddb"},
                )
            session.detach()
        return page

    def _note_origin(self, frame: Frame) -> None:
        address = urlsplit(frame.url)
        if address.scheme != "about":
            self._origins.add(f"{address.scheme}://{address.netloc}")


class Profiles:
    """Lends each profile to one page at a time, so two pages of a test are always two people."""

    def __init__(self, browser: Browser) -> None:
        self._browser = browser
        self._idle: defaultdict[str, list[Profile]] = defaultdict(list)
        self._lent: list[tuple[str | None, Profile]] = []

    def open_page(self, is_shared: bool, options: dict[str, object]) -> Page:
        kind = repr(options) if is_shared else None
        idle = self._idle[kind] if kind else []
        profile = idle.pop() if idle else Profile(self._browser.new_context(**options))
        self._lent.append((kind, profile))
        return profile.first_page()

    def take_back(self) -> list[str]:
        """Closes every page, and gives the errors that were seen."""
        errors = []
        while self._lent:
            kind, profile = self._lent.pop()
            if kind:
                for page in profile.context.pages:
                    page.close()
                self._idle[kind].append(profile)
            else:
                profile.context.close()
            errors += profile.errors
            profile.errors.clear()
        return errors
