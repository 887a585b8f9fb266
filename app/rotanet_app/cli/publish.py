"""`rotanet publish`."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from rotanet import InputError, bundled
from rotanet.bundled.shops import SHOP_IDS
from rotanet.problems.strings import STRINGS
from rotanet_app.cli.terminal import progress_bar, quit_on_interrupt, results_console
from rotanet_app.publish.contents import problem_links
from rotanet_app.publish.folder import SiteFolder, check_zip
from rotanet_app.publish.links import Link, parse_link, read_links
from rotanet_app.publish.pages import address_of
from rotanet_app.publish.site import publish
from rotanet_app.server.protocol.comparisons import problem_ids
from rotanet_app.server.wards.catalogue import Catalogue

_SHIPPED = {*bundled.NAMES, *SHOP_IDS, *STRINGS}


@dataclass(frozen=True)
class Wanted:
    links: Sequence[str]
    link_files: Sequence[Path]
    wards: Sequence[str]
    seeds: int


def run_publish(target: Path, catalogue: Catalogue, wanted: Wanted, archive: Path | None) -> None:
    say = results_console().print
    named = [each if each in catalogue else catalogue.add(each) for each in wanted.wards]
    pasted = [
        *(parse_link(text, catalogue) for text in wanted.links),
        *(link for path in wanted.link_files for link in read_links(path, catalogue)),
    ]
    problems = list(dict.fromkeys([*named, *catalogue.from_folder()]))
    own = [*(link for each in problems for link in problem_links(each, wanted.seeds, catalogue)), *pasted]
    if archive:
        check_zip(archive)
    for cause in catalogue.skipped:
        say(f"Skipped {cause}")
    if private := _private_wards(own, catalogue):
        say(
            "Anyone who opens the site can read the names, requests and rosters of its wards. "
            f"Publish it only if these may be public: {', '.join(private)}.",
            soft_wrap=True,
        )
    folder = SiteFolder(target)
    with quit_on_interrupt("Stopped. The folder is as it was."), folder.opened():
        with progress_bar("Preparing the engine", logs=True) as progress:
            files = asyncio.run(publish(folder, catalogue, own, wanted.seeds, progress))
        folder.write(files.items())
        if archive:
            folder.zip_to(archive)
    say(f"Wrote {len(folder.names()):,} files, {folder.size() / 1e6:.1f} MB, to {target}.", soft_wrap=True)
    if archive:
        say(f"The same site is in {archive}.", soft_wrap=True)
    say("Open index.html there to try it, and put the folder on any static host. The lesson is at lesson/.")
    for link in dict.fromkeys([*(next(problem_links(each, 1, catalogue)) for each in problems), *pasted]):
        say(
            f"  {address_of(link if link in pasted else Link('./', link.query.partition('&seed')[0]))}",
            soft_wrap=True,
        )


def _private_wards(links: Sequence[Link], catalogue: Catalogue) -> list[str]:
    names = {}
    for link in links:
        try:
            for each in set(problem_ids(link.parameters, catalogue)) - _SHIPPED:
                names[each] = catalogue.find(each).problem().name or each
        except InputError as error:
            advice = "A ward from a file needs --ward or --wards too."
            raise InputError(f"The link {link} cannot be published. {error} {advice}") from None
    return sorted(names.values())
