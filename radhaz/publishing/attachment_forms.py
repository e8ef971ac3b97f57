"""What attachments' forms and signatures need, beyond pikepdf's joining, to look as they do alone."""

from typing import Any

from pikepdf import Annotation, AnnotationFlag, Name, Pdf, Stream, String

from radhaz.publishing.pdf_values import annotations, entry, listed, reachable

_KEPT_IN_STAMP = ("/Type", "/Rect", "/AP", "/AS", "/OC", "/P")


def remove_signatures(part: Pdf) -> bool:
    """Leaves only the appearance of each digital signature, and returns whether there was any.

    A signature covers the bytes of its own file, so in any other a viewer would report it as broken.
    """
    fields = reachable([*listed(entry(part.Root, "/AcroForm"), "/Fields"), *_widgets(part)], "/Kids", "/Parent")
    signed = [each for each in fields if _is_signed(each)]
    for field in signed:
        _make_stamp(field)
    return bool(signed)


def keep_appearances(part: Pdf) -> None:
    """Keeps a viewer from drawing the form's fields anew."""
    for widget in filter(_has_appearance, _widgets(part)):
        _make_stamp(widget)


def escape_font_names(package: Pdf) -> None:
    """Escapes each font's name where a field gives it. qpdf leaves a space bare in a name that it had to change."""
    fields = [each for each in reachable(_widgets(package), "/Parent") if entry(each, "/DA", String)]
    for name in entry(entry(entry(package.Root, "/AcroForm"), "/DR"), "/Font") or ():
        for field in fields if " " in name else ():
            field.DA = bytes(field.DA).replace(name.encode(), Name(name).unparse())


def _widgets(part: Pdf) -> list[Any]:
    return [each for each in annotations(part) if each.get("/Subtype") == "/Widget"]


def _is_signed(field: Any) -> bool:
    lineage = list(reachable([field], "/Parent"))
    return any(each.get("/FT") == "/Sig" for each in lineage) and any(entry(each, "/V") for each in lineage)


def _has_appearance(widget: Any) -> bool:
    return isinstance(Annotation(widget).get_appearance_stream(Name.N), Stream)


def _make_stamp(field: Any) -> None:
    """Turns a field into an annotation that only shows its saved appearance."""
    flags = (entry(field, "/F", int) or 0) | AnnotationFlag.read_only | AnnotationFlag.locked
    if parent := entry(field, "/Parent"):
        parent["/Kids"] = [each for each in reachable(listed(parent, "/Kids")) if each.objgen != field.objgen]
    for key in set(field.keys()).difference(_KEPT_IN_STAMP):
        del field[key]
    field.Subtype, field.F = Name.Stamp, int(flags | (0 if _has_appearance(field) else AnnotationFlag.hidden))
