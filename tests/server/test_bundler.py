"""Modules are joined rightly, or refused with the cause."""

import pytest

from rotanet.bundled.assets import asset_folder
from rotanet_app.server.http.bundler import BundleError, bundle
from rotanet_app.server.http.static_files import read_static

LIBRARY = "export const x = 1;\n"


def joined(source):
    return bundle("main.js", {"main.js": source, "lib.js": LIBRARY}.__getitem__)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ('import { x as y } from "./lib.js";', "Write an import as"),
        ('import * as all from "./lib.js";', "Write an import as"),
        ('import x from "./lib.js";', "Write an import as"),
        ('import "./lib.js";', "Write an import as"),
        ('import { x } from "lib";', "Write an import as"),
        ('import { x } from "./lib.js"', "Write an import as"),
        ('const load = () => { return import("./lib.js"); };', "Write an import as"),
        ("const here = `${import.meta.url}`;", "Write an import as"),
        ("export let y = 1;", "Put export only before"),
        ("export default class Y {}", "Put export only before"),
        ("const y = 1; export { y };", "Put export only before"),
        ('export * from "./lib.js";', "Put export only before"),
        ("export const { y, z } = window;", "Put export only before"),
        ("export const x=1, y=2", "a statement of its own"),
        ("export const x = () => { return /[;(]/; },\n  y = 2;", "a statement of its own"),
        ("async function f() {} if (f) { await f(); }", "inside an async function"),
        ("const $modules = 1;", "Choose another"),
        ("const y = (1;", "is never closed"),
        ("const y = `1;", "is never closed"),
        ("const y = '1;", "is never closed"),
        ("const y = 1];", "closes nothing"),
    ],
)
def test_what_cannot_be_joined_is_refused_with_its_line(source, cause):
    with pytest.raises(BundleError, match=f"main.js cannot be joined, because of line 3.*{cause}"):
        joined(f"/**\n */\n{source}")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ('import { y } from "./lib.js";', "imports y, which lib.js does not export"),
        ('import { y } from "./gone.js";', "no module gone.js for main.js"),
        ('import { y } from "./main.js";', "import one another"),
    ],
)
def test_an_import_that_cannot_be_met_is_refused(source, cause):
    with pytest.raises(BundleError, match=cause):
        joined(source)


@pytest.mark.parametrize(
    "value",
    [
        '`\nexport const z = 1, w = 2;\n/** kept */\n${[1, `,`]}\nimport { z } from "./z.js";`',
        '"a, b; // import" + /["/,]/.source',
        "(4) / 2 + [1, 2][0] / 2",
        "{ import: 1, export: 2 }.export",
        "async ({ a } = {}) => { if (a) {} await a; }",
    ],
)
def test_what_only_looks_like_a_refused_form_is_kept_whole(value):
    script = joined(f"export const y = {value};")
    assert f"const y = {value};\nreturn {{ y }};" in script


def test_imports_come_first_and_a_last_comment_swallows_nothing():
    script = joined("export function* a$b() { yield x; }\nimport {\n  x,\n} from './lib.js'; // end")
    assert script.index('const { x } = $modules["lib.js"];') < script.index("function* a$b")
    assert "// end\nreturn { a$b };" in script


def test_every_module_of_the_page_can_be_joined():
    folder = asset_folder("static")
    names = [path.relative_to(folder).as_posix() for path in folder.glob("*.js")]
    assert "watch.js" in names
    assert all(f'$modules["{name}"] = ' in read_static(f"joined/{name}") for name in names)
