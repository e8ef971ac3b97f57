"""The attachments' forms, joined into the one form that a PDF may have, and the removal of their signatures."""

import io
import re
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import BooleanObject, NameObject, NumberObject, StreamObject, TextStringObject

from radhaz.publishing.pdf_values import descendants, dictionaries, dictionary, entry, references

_FONT_NAME = re.compile(r"/[^\s/]+(?=\s+[-+.\d]+\s+Tf)")
_CHECK_MARKS = "/ZaDb"  # viewers look for this font by its name
_KEPT_IN_STAMP = ("/Type", "/Rect", "/AP", "/AS", "/OC", "/P")
_HIDDEN, _READ_ONLY, _LOCKED = 2, 64, 128  # an annotation's flags


def remove_signatures(form: Any, annotations: list[Any]) -> bool:
    """Leaves only the appearance of each digital signature, and returns whether there was any.

    A signature covers the bytes of its own file, so in any other a viewer would report it as broken.
    """
    fields = _fields(form, annotations)
    signed = [each for each in fields if _inherited(each, "/FT") == "/Sig" and _inherited(each, "/V", dict)]
    for field in signed:
        _make_stamp(field)
    return bool(signed)


class JoinedForm:
    """The package's form. Each attachment's fields keep their own names, values, fonts and defaults in it."""

    def __init__(self, package: PdfWriter) -> None:
        self._package = package
        self._fields: list[Any] = []
        self._fonts = dictionary()
        self._drawn: list[Any] = []  # the widgets that are to be shown as they were saved
        self._needs_appearances = False

    def add(self, part: Any, form: Any, annotations: list[Any], first_page: int) -> None:
        """Copies an attachment's form, once its pages are in the package and before their annotations are."""
        fields, widgets = _fields(form, annotations), _widgets(annotations)
        self._add_fonts(form, [form, *fields, *annotations], f"/Page{first_page}.")
        if not widgets:
            return
        for widget in widgets:
            if (drawing := _appearance(widget)) is not None and "/DR" in form:
                drawing.setdefault(NameObject("/Resources"), form.raw_get("/DR"))
        roots = _without_stamps([each for each in fields if not entry(each, "/Parent", dict)])
        part.root_object.update(dictionary(AcroForm=dictionary(Fields=references(roots))))
        # Fields of one name would share one value, even from two copies of a form, so each copy gets a prefix.
        top = part.add_form_topname(f"page {first_page}")
        top.update({key: form[key] for key in form if key in ("/DA", "/Q")})
        self._fields.append(top.clone(self._package))
        if getattr(entry(form, "/NeedAppearances"), "value", False):
            self._needs_appearances = True
        else:
            self._drawn += [each.clone(self._package) for each in widgets if _appearance(each) is not None]

    def finish(self) -> None:
        """Writes the form into the package's catalog."""
        # The request to draw fields anew holds for a whole file, and would change the look of the other forms.
        for widget in self._drawn if self._needs_appearances else ():
            _make_stamp(widget)
        if self._fields or self._fonts:
            form = dictionary(
                Fields=references(_without_stamps(self._fields)),
                DR=dictionary(Font=self._fonts),
                NeedAppearances=BooleanObject(self._needs_appearances),
            )
            self._package.root_object.update(dictionary(AcroForm=form))

    def _add_fonts(self, form: Any, users: list[Any], prefix: str) -> None:
        """Copies a form's fonts under names with a prefix, and puts those names in their users' default appearances."""
        fonts = dict(entry(entry(form, "/DR"), "/Font", dict) or {})
        names = {name: NameObject(name if name == _CHECK_MARKS else prefix + name[1:]) for name in fonts}
        self._fonts.update({names[name]: font.clone(self._package) for name, font in fonts.items()})

        def renamed(found: re.Match[str]) -> str:
            name = NameObject.read_from_stream(io.BytesIO(found[0].encode()), None)
            return prefix + found[0][1:] if names.get(name, name) != name else found[0]

        for user in descendants(users):
            if text := entry(user, "/DA", str):
                user.update(dictionary(DA=TextStringObject(_FONT_NAME.sub(renamed, text))))
            if user is not form and (own := entry(entry(user, "/DR"), "/Font", dict)):
                own.update({names[name]: font for name, font in own.items() if name in names})


def _widgets(annotations: list[Any]) -> list[Any]:
    return [each for each in annotations if entry(each, "/Subtype") == "/Widget"]


def _fields(form: Any, annotations: list[Any]) -> list[Any]:
    """Returns every field and widget of a PDF, including those that its form does not list."""
    return list(descendants([*dictionaries(form, "/Fields"), *_widgets(annotations)], "/Kids", "/Parent"))


def _inherited(field: Any, key: str, kind: Any = object) -> Any:
    return next((entry(each, key, kind) for each in descendants([field], "/Parent") if key in each), None)


def _appearance(widget: Any) -> Any:
    """Returns the drawing that was saved for a widget in its present state, or None."""
    normal = entry(entry(widget, "/AP"), "/N")
    return normal if isinstance(normal, StreamObject) else entry(normal, entry(widget, "/AS", str), StreamObject)


def _make_stamp(field: Any) -> None:
    """Turns a field into an annotation that only shows its saved appearance."""
    flags = (entry(field, "/F", int) or 0) | _READ_ONLY | _LOCKED | (_HIDDEN if _appearance(field) is None else 0)
    for key in [key for key in field if key not in _KEPT_IN_STAMP]:
        del field[key]
    field.update(dictionary(Subtype=NameObject("/Stamp"), F=NumberObject(flags)))


def _without_stamps(roots: list[Any]) -> list[Any]:
    """Takes the stamps out of these trees of fields, with any field that they leave empty. Returns the other roots."""

    def remaining(fields: list[Any]) -> list[Any]:
        return [each for each in fields if entry(each, "/Subtype") != "/Stamp" and id(each) not in emptied]

    emptied = set[int]()
    for field in reversed(list(descendants(roots, "/Kids"))):
        if kids := dictionaries(field, "/Kids"):
            field[NameObject("/Kids")] = references(remaining(kids))
            if not field["/Kids"]:
                emptied.add(id(field))
    return remaining(roots)
