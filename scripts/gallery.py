"""Builds the examples, and draws the pictures of docs/gallery.md and the README from their pages."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2  # type: ignore[import-untyped]
from PIL import Image, ImageOps

ROOT = Path(__file__).parent.parent
PAGE_DPI = 72
# Each picture's pages: the PDF in build/, and words that only the wanted page, or the first such, has.
PICTURES = {
    "standard": ("harbor/ku-1", "Statement of Compliance", "Side view"),
    "mtn": ("pinebrook/hub", "Operational Data", "Compliance Conclusion"),
    "newcom": ("palmetto-teleport/es-5", "Introduction", "Safe Occupancy Area"),
    "seatel": ("bluewater-fleet/1.2m", "MPE Limits:", "Summary of Calculations"),
    "spacenet": ("ridgeline-hub/gregorian", "Near-Field Power", "Density in Each Region"),
    "vmes": ("prairie-mobile/ka-panel", "Technical Parameter", "Summary of All"),
    "modification": ("palmetto-teleport/package", "Description of Modification", "Before and After"),
    "site": ("sagebrush-gateway/site", "Findings", "100% contour"),
    "signs": ("midtown-roof/forms/signs", "CAUTION", "WARNING"),
}


def picture(pdf: Path, *wanted: str) -> Image.Image:
    """Returns the pages that have those words, side by side."""
    with pypdfium2.PdfDocument(pdf) as document:
        texts = [" ".join(page.get_textpage().get_text_range().split()) for page in document]
        numbers = [next(number for number, text in enumerate(texts) if words in text) for words in wanted]
        pages = [ImageOps.expand(document[each].render(PAGE_DPI / 72).to_pil(), 1, "gray") for each in numbers]
    sheet = Image.new("RGB", (sum(page.width + 12 for page in pages) - 12, pages[0].height), "white")
    for place, page in enumerate(pages):
        sheet.paste(page, (place * (page.width + 12), 0))
    return sheet.quantize(64, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as workspace:
        for folder in ("stations", "filed"):
            shutil.copytree(ROOT / folder, Path(workspace, folder))
        subprocess.run([sys.executable, "-m", "radhaz", "build"], cwd=workspace, check=True)
        (ROOT / "docs/gallery").mkdir(exist_ok=True)
        for name, (stem, *words) in PICTURES.items():
            picture(Path(workspace, f"build/{stem}.pdf"), *words).save(ROOT / f"docs/gallery/{name}.png", optimize=True)
