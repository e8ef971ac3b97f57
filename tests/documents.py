"""Rendering a document in a test, and reading what DOCX and PDF files hold."""

import io
import re
import zipfile
from functools import cache, partial
from pathlib import Path

import pypdfium2
from lxml import etree
from pypdf import PdfReader

from radhaz.publishing.exhibit import publish
from radhaz.publishing.pandoc import convert
from radhaz.publishing.pdf import compile_pdf
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.templates.renderer import Renderer
from radhaz.workflow.planning.page_style_loader import load_page_style
from tests.support import ROOT, study

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "dc": "http://purl.org/dc/elements/1.1/",
}
RENDERER = Renderer(TemplateLibrary(ROOT))


def render(template, results, letter=None):
    images = {name: f"{name}.png" for name in ("density", "side_view", "map", "photo-1")}
    markdown = RENDERER.render(template, results, letter, images)
    assert not (broken := _broken_tables(markdown)), broken
    return markdown


def _broken_tables(markdown):
    """Pandoc would print one with no rule under its head as prose, and would cut a row that is wider than that."""

    def is_broken(lines):
        widths = [len(re.findall(r"(?<!\\)\|", line)) for line in lines]
        return not (lines[1:] and re.fullmatch(r"[-:| ]+", lines[1])) or max(widths) > widths[1]

    return [table for table in re.findall(r"(?m)(?:^\|.*\n)+", markdown) if is_broken(table.splitlines())]


def exhibit(style, antenna, station=None, letter=None):
    results = study({"figures": False, **antenna, "style": style}, station).results
    return render(f"{style}/exhibit.md.j2", results, letter)


def flat(text):
    """On one line, with ordinary spaces and without bold."""
    return " ".join(text.replace("**", "").split())


def squeezed(text):
    """A PDF does not keep its spaces."""
    return re.sub(r"\s", "", text)


@cache
def _plain_page_style():
    return load_page_style(ROOT)[0]


def published(markdown, workspace=None):
    return publish(markdown, Path("build/dish.md"), load_page_style(workspace)[0] if workspace else _plain_page_style())


def pdf_of(markdown):
    """As `published(markdown).pdf`, without the cost of the DOCX."""
    return convert(markdown, ROOT, [], None, partial(compile_pdf, page_style=_plain_page_style()))[1]


class Docx:
    def __init__(self, content):
        self.archive = zipfile.ZipFile(io.BytesIO(content))

    def find(self, query, part="word/document.xml"):
        """In every part whose name begins so."""
        names = [name for name in self.archive.namelist() if name.startswith(part) and name.endswith(".xml")]
        trees = (etree.fromstring(self.archive.read(name)) for name in names)
        return [found for tree in trees for found in tree.xpath(query, namespaces=NAMESPACES)]

    def paragraphs(self, part="word/document.xml"):
        return ["".join(each.xpath(".//w:t/text()", namespaces=NAMESPACES)) for each in self.find("//w:p", part)]

    def text(self, part="word/document.xml"):
        return "\n".join(self.paragraphs(part))


def pdf_reader(content):
    return PdfReader(io.BytesIO(content))


def pdf_pages(content):
    with pypdfium2.PdfDocument(content) as document:
        return [squeezed(page.get_textpage().get_text_range().replace("\ufffe", "-")) for page in document]
