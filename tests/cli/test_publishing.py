"""The links that `rotanet publish` is given, and the folder that it writes to."""

import pytest

from rotanet import InputError
from rotanet_app.publish.folder import MANIFEST, SiteFolder, check_zip
from rotanet_app.publish.links import parse_link, read_links


@pytest.mark.parametrize(
    ("text", "link"),
    [
        ("http://127.0.0.1:8000/?ward=02&seed=7&v=1", "./?ward=02&seed=7&v=1"),
        ("<https://example.org/a/b/index.html?seed=7&amp;gen=3#top>", "./?seed=7&gen=3"),
        ("https://example.org/course/?seed=7&utm_source=mail", "./?seed=7"),
        ("seed=7&rules=3%2C4", "./?seed=7&rules=3,4"),
        ("https://example.org/a/lesson/?step=9", "lesson?step=9"),
        ("compare.html?vary=k=2,5&vary=method=cp,eda", "compare?vary=k=2,5&vary=method=cp,eda"),
        ("/study?ward=01-02&methods=cp,eda", "compare?ward=01-02&vary=method=eda,cp"),
        ("?own=Owl:cost=1&trial=1&gen=4", "compare?own=Owl:cost=1&trial=1"),
    ],
)
def test_a_link_is_read_however_it_was_copied(text, link):
    assert str(parse_link(text)) == link
    assert parse_link(link) == parse_link(text)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Week three", "is not a link"),
        ("?sed=2", "has 'sed', which is none"),
        ("http://localhost:8000/rota?ward=quarter", "A rota needs a running server"),
        ("?seed=2 ?seed=3", "one link"),
    ],
)
def test_a_file_of_links_names_its_bad_line(tmp_path, line, cause):
    (tmp_path / "links.txt").write_text(f"# Week 1\r\n?seed=2\r\n\r\n{line}\r\n", "utf-16")
    with pytest.raises(InputError, match=f"links.txt, line 4: .*{cause}"):
        read_links(tmp_path / "links.txt")


def write(folder, files):
    site = SiteFolder(folder)
    with site.opened():
        site.write(files.items() if isinstance(files, dict) else files)


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


@pytest.mark.parametrize("theirs", ["index.html", "key.html", "lesson", MANIFEST])
def test_a_file_that_it_did_not_write_is_never_touched(tmp_path, theirs):
    (tmp_path / theirs).write_bytes(b"{}")
    with pytest.raises(InputError, match=theirs):
        write(tmp_path, {"index.html": b"1", "key.html": b"2", "lesson/index.html": b"3"})
    assert contents(tmp_path) == {theirs: b"{}"}


def test_a_page_that_was_edited_is_no_longer_its_own(tmp_path):
    write(tmp_path, {"index.html": b"1", "key.html": b"2"})
    (tmp_path / "key.html").write_bytes(b"Ask me for the key.")
    before = contents(tmp_path)
    with pytest.raises(InputError, match="has been changed since"):
        write(tmp_path, {"index.html": b"3", "key.html": b"4"})
    assert contents(tmp_path) == before


def test_an_interrupted_run_leaves_the_old_site_whole(tmp_path):
    write(tmp_path, {"index.html": b"1", "recordings/a.js": b"2"})
    before = contents(tmp_path)

    def interrupted():
        yield "index.html", b"3"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write(tmp_path, interrupted())
    assert contents(tmp_path) == before
    write(tmp_path, {"index.html": b"3"})
    assert (tmp_path / "recordings/a.js").read_bytes() == b"2"


def test_two_runs_do_not_share_a_folder_and_a_strangers_zip_stays(tmp_path):
    with SiteFolder(tmp_path).opened(), pytest.raises(InputError, match="Another"):
        write(tmp_path, {})
    (tmp_path / "notes.zip").write_bytes(b"PK")
    with pytest.raises(InputError, match="not written by Rotanet"):
        check_zip(tmp_path / "notes.zip")
