"""The layout of a DOCX's tables, equations and pictures, where pandoc has no setting for it."""

from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import nsmap, qn
from docx.shared import Length
from lxml.etree import XPath

LONGEST_UNBROKEN_TABLE = 12  # rows, with the heading
_ROW_PROPERTIES = qn("w:trPr")
_LEADS_TO_SYMBOLS = XPath("following-sibling::*[1]/w:pPr/w:pStyle[@w:val='Where']", namespaces=nsmap)
_IS_NUMBERED = XPath(".//w:p[w:pPr/w:pStyle/@w:val='EquationNumber']//w:t[text()]", namespaces=nsmap)
_INNER_HEADINGS = XPath("w:tr[w:tc/w:tcPr/w:gridSpan]", namespaces=nsmap)
# A row with an empty first cell continues the one above it.
_CONTINUED_ROWS = XPath("w:tr[following-sibling::w:tr[1][not(w:tc[1]//w:t or w:tc[1]//m:t)]]", namespaces=nsmap)
_IS_EQUATION = XPath("self::w:tbl/w:tblPr/w:tblStyle[@w:val='EquationTable']", namespaces=nsmap)


def lay_out(body: Any, width: Length) -> None:
    """Fits the body's tables, equations and pictures to the text's width, and sets where pages may break."""
    for table in body.findall(qn("w:tbl")):
        _fit_columns(table, width)
        rows = table.findall(qn("w:tr"))
        if _is_equation(table):
            _lay_out_equation(table)
        else:
            _lay_out_table(table, rows)
    _keep_closing_with_text(body)
    for alignment in body.iter(qn("m:jc")):
        alignment.set(qn("m:val"), "left")
    for plain_text in body.iter(qn("m:nor")):
        _restyle_text(plain_text.getparent())
    for extent in body.iter(qn("wp:extent")):
        _fit_picture(extent.getparent(), width)


def _keep_closing_with_text(body: Any) -> None:
    """Keeps the last section, the signature and each list on the same page as the paragraph before them."""
    heading = body.xpath("w:p[w:pPr/w:pStyle/@w:val='Heading2']")[-1:]
    signature = body.xpath("w:p[w:pPr/w:pStyle/@w:val='SignatureBlock']")
    first_items = body.xpath("w:p[w:pPr/w:numPr][not(preceding-sibling::*[1]/w:pPr/w:numPr)]")
    if heading:  # nor may the last section end in a few lines of its own
        for item in heading[0].xpath("following-sibling::w:p[w:pPr/w:numPr]")[-4:-1]:
            _keep_with_next(item)
    for block in (*heading, *signature, *first_items):
        before = block.getprevious()
        if before is not None and before.tag == qn("w:p"):
            _keep_with_next(before)


def _restyle_text(properties: Any) -> None:
    """Replaces the math style that pandoc gives an equation's plain text, which the schema forbids, with a run's."""
    for style in properties[1:]:
        properties.remove(style)
        if faces := [face for face in style.get(qn("m:val")) if style.tag == qn("m:sty") and face in "bi"]:
            properties.addnext(run_properties := OxmlElement("w:rPr"))
            run_properties.extend(OxmlElement(f"w:{face}") for face in faces)


def _is_equation(block: Any) -> bool:
    return block is not None and bool(_IS_EQUATION(block))


def _fit_columns(table: Any, width: Length) -> None:
    columns = list(table.iter(qn("w:gridCol")))
    total = sum(int(column.get(qn("w:w"))) for column in columns)
    for column in columns:
        column.set(qn("w:w"), str(int(column.get(qn("w:w"))) * width.twips // total))


def _lay_out_equation(table: Any) -> None:
    """Joins the lines of one equation into one table, on the same page as the sentence that leads to them."""
    previous = table.getprevious()
    if _LEADS_TO_SYMBOLS(table):
        _keep_with_next(table)
    if _is_equation(previous):
        rows = previous.findall(qn("w:tr"))
        if len(rows) == 1 or _IS_NUMBERED(rows[-1]):
            _keep_with_next(rows[-1])  # the line in symbols, with the first that has values
        previous.extend(table.findall(qn("w:tr")))
        table.getparent().remove(table)
    elif previous is not None and previous.tag == qn("w:p"):
        _keep_with_next(previous)


def _lay_out_table(table: Any, rows: list[Any]) -> None:
    for style in table.iter(qn("w:pStyle")):
        style.set(qn("w:val"), "TableText")
    for row in rows:
        if row[0].tag != _ROW_PROPERTIES:
            row.insert(0, row.makeelement(_ROW_PROPERTIES))
        row[0].insert(0, row.makeelement(qn("w:cantSplit")))
    for row in rows[:-1] if len(rows) <= LONGEST_UNBROKEN_TABLE else (*rows[:2], rows[-2]):  # never one row alone
        _keep_with_next(row)
    for row in (*_INNER_HEADINGS(table), *_CONTINUED_ROWS(table)):
        _keep_with_next(row)
    # Word gives a table no space of its own, and joins it to a table that it touches.
    if _is_equation(table.getprevious()):
        table.addprevious(_gap())
    table.addnext(_gap())


def _gap() -> Any:
    paragraph: Any = OxmlElement("w:p")
    paragraph.style = "TableGap"
    return paragraph


def _keep_with_next(block: Any) -> None:
    """Keeps each paragraph of the block on the same page as the next.

    Pandoc gives every paragraph a style, and keepNext goes right after it; python-docx's setter is far slower.
    """
    keep_next = qn("w:keepNext")
    for style in block.iter(qn("w:pStyle")):
        if style.getnext() is None or style.getnext().tag != keep_next:
            style.addnext(style.makeelement(keep_next))


def _fit_picture(inline: Any, width: Length) -> None:
    sizes = [inline.find(qn("wp:extent")), *(each for each in inline.iter(qn("a:ext")) if each.get("cx"))]
    scale = min(1, width / int(sizes[0].get("cx")))
    for size in sizes:
        for side in ("cx", "cy"):
            size.set(side, str(int(int(size.get(side)) * scale)))
