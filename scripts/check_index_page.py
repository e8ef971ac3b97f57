"""Opens build/index.html from file:// in Chromium, and checks it as a reader would use it.

It builds the examples with some awkward sites, and renders a page of 1,000 antennas without their exhibits. Given a
folder, it saves screenshots there.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from playwright.sync_api import sync_playwright

from benchmarks.inventory import make_workspace
from radhaz.rendering.templates.html_escaping import EscapedFields
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.templates.renderer import Renderer
from radhaz.results.station.folder_study import study_folders_under
from radhaz.workflow.planning.plan import INDEX, INDEX_TEMPLATE
from radhaz.workflow.steps.template_check import unbuilt_index_page

ROOT = Path(__file__).parent.parent
WIDTHS = {"small-phone": 320, "phone": 390, "tablet": 800, "laptop": 1000, "desktop": 1280}
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
ODD_SITE = "Peña #2 & 50%25?"
ODD_NAME = "Añejo </script><script>document.title='ran'</script> \"A&amp;B\" <img src=x>"
DISH = "diameter: 2.4 m\nfrequency: 14.25 GHz\ngain: 49.2 dBi\nflange_power: 40 W\nmin_elevation: 20 deg\nstyle: mtn\n"
ODD_FILES = {
    f"{ODD_SITE}/station.yaml": f"draft: true\napplicant: {'Unbroken' * 12}\n"
    "points: [{name: Gate, east: 0 m, north: 2 m, height: 2 m}]",
    f"{ODD_SITE}/a b#c?%41 é.yaml": f"{DISH}position: {{east: 0 m, north: 0 m}}\nname: |-\n  {ODD_NAME}\n",
    "typo/good.yaml": DISH,
    "typo/bad.yaml": "gian: 1\n",
}
MOST_SECONDS = 30  # to open and filter 1,000 antennas, on a busy machine


def built_examples(workspace: Path) -> Path:
    for folder in ("stations", "filed"):
        shutil.copytree(ROOT / folder, workspace / folder)
    for name, text in ODD_FILES.items():
        (workspace / "stations" / name).parent.mkdir(exist_ok=True)
        (workspace / "stations" / name).write_text(text, encoding="utf-8")
    done = subprocess.run([sys.executable, "-m", "radhaz", "build", "-d", workspace], capture_output=True, text=True)
    assert done.returncode == 2 and "bad.yaml:1" in done.stderr and (workspace / INDEX).is_file(), done.stderr
    return workspace / INDEX


def page_of_a_thousand(workspace: Path) -> Path:
    make_workspace(workspace, 1000)
    library, path = TemplateLibrary(workspace), workspace / "index.html"
    values = unbuilt_index_page(study_folders_under(workspace / "stations", library.styles))
    path.write_text(Renderer(library).render_html(INDEX_TEMPLATE, EscapedFields(values)), encoding="utf-8")
    return path


def file_in(folder: Path, url: str) -> bool:
    parts = urlsplit(url)
    path = Path(url2pathname(parts.path))
    return parts.scheme == "file" and not parts.netloc and path.is_relative_to(folder) and path.is_file()


@contextmanager
def opened(browser: Any, path: Path, **options: Any) -> Iterator[Any]:
    """Yields the open page, and then checks that it had no error and asked for nothing outside its folder."""
    page, requests, errors = browser.new_page(offline=True, **options), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    page.goto(path.as_uri())
    yield page
    assert not errors, errors
    assert requests and all(file_in(path.parent, url) for url in requests), requests
    page.close()


def shown(page: Any, words: str = "", status: str = "") -> list[str]:
    """Sets the filter, and returns the first cell of each row that stays on the screen."""
    page.locator("input").fill(words)
    page.locator("select").select_option(status)
    names: list[str] = page.locator("tbody tr:visible th").all_text_contents()
    return names


def check_links(page: Any, folder: Path) -> None:
    links = page.eval_on_selector_all("a", "links => links.map(link => [link.href, link.hash])")
    assert len(links) > 100
    for url, fragment in links:
        assert file_in(folder, url) and (not fragment or page.locator(fragment).count() == 1), url
    assert page.locator("img").count() == len(list(folder.rglob("site.map.png"))) > 0
    for image in page.locator("img").all():
        image.scroll_into_view_if_needed()
        assert image.evaluate("image => image.decode().then(() => image.naturalWidth)")


def check_filter(page: Any, count: int) -> None:
    assert len(shown(page)) == count
    assert len(shown(page, "BLUEWATER")) == 4 and page.locator("output").text_content() == f"4 of {count}"
    assert len(shown(page, "harbor  MHz")) == 1
    assert shown(page, "no such antenna") == shown(page, "json") == []
    assert len(shown(page, status="not_shown")) == 2
    (odd,) = shown(page, "anejo </script>", "not_shown")
    assert odd.startswith(ODD_NAME) and page.title() == "Radiation hazard exhibits"
    page.locator("tbody tr:visible").get_by_text("JSON").click()
    assert "schema_version" in page.content()
    page.go_back()
    assert len(shown(page)) == count


def check_widths(page: Any, name: str, screenshots: Path | None) -> None:
    for device, width in WIDTHS.items():
        page.set_viewport_size({"width": width, "height": 900})
        assert page.evaluate("document.documentElement.scrollWidth") <= width, f"{name} scrolls sideways at {width} px"
        if screenshots:
            page.screenshot(path=screenshots / f"{name}-{device}.png", full_page=name == "examples")


def main(screenshots: Path | None = None) -> None:
    if not (chromium := shutil.which("chromium")):
        sys.exit("There is no `chromium` on the PATH. Install it, as `make browser` does on Debian.")
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        examples, thousand = built_examples(Path(scratch, "examples")), page_of_a_thousand(Path(scratch, "thousand"))
        files = (path for path in (ROOT / "stations").rglob("*.yaml") if path.name != "station.yaml")
        count = sum(b"licensee:" not in path.read_bytes() for path in files) + 2  # others' antennas have no row
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        with opened(browser, examples) as page:
            check_filter(page, count)
            check_links(page, examples.parent)
            check_widths(page, "examples", screenshots)
        with opened(browser, examples, java_script_enabled=False) as page:
            assert page.locator("tbody tr:visible").count() == count and page.locator("input").is_hidden()
        start = time.monotonic()
        with opened(browser, thousand) as page:
            assert len(shown(page)) == 1000 and len(shown(page, "terminal-99")) == 11
            assert len(shown(page)) == 1000
            seconds = time.monotonic() - start
            assert seconds < MOST_SECONDS
            check_widths(page, "thousand", screenshots)
    print(f"The index page passes. With 1,000 antennas it opened and was filtered three times in {seconds:.1f} s.")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
