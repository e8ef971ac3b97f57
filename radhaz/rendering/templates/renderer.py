"""The renderer of results to Markdown, through Jinja's sandbox."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import FileSystemBytecodeCache, FunctionLoader, StrictUndefined, TemplateNotFound, Undefined
from jinja2.environment import TemplateModule
from jinja2.exceptions import FilterArgumentError, UndefinedError
from jinja2.filters import do_default
from jinja2.nodes import Block, Extends, If
from jinja2.runtime import Context, Macro
from jinja2.sandbox import ImmutableSandboxedEnvironment

from radhaz import __version__
from radhaz.problems import InputError, Location, Problem, suggest
from radhaz.rendering import numbers
from radhaz.rendering.templates import conditions, escaping, rewording, table_rows
from radhaz.rendering.templates.errors import MissingArgumentError, explain
from radhaz.rendering.templates.library import BUILT_IN, BUILT_IN_PREFIX, TemplateLibrary, read_template
from radhaz.rendering.templates.macro_files import (
    INHERITED_PREFIX,
    is_macro_file,
    with_built_in_fallback,
    with_imports_spelled_out,
    with_macros_replaced,
)
from radhaz.rendering.templates.numbering import Numbering
from radhaz.rendering.templates.omissions import omission
from radhaz.results.types.common import Value
from radhaz.results.types.json_format import plain

METADATA = "shared/metadata.md.j2"
# Parsing every template to learn its references would slow down a build that has nothing to do.
_REFERENCE = re.compile(
    r"""{%[-+]?\s*(?:extends|include|import|from)\b\s*"""
    r"""(?:(["'])([\w ./-]+)\1\s*(?=[-+]?%}|as |import |with|ignore))?"""
)
_CACHED = f"radhaz-{__version__}-%s.cache"
_DICT_ATTRIBUTES = frozenset(dir(dict))
FILTERS: dict[str, Callable[..., Any]] = {
    function.__name__: function
    for function in (
        *(numbers.number, numbers.fixed, numbers.up, numbers.down, numbers.convert, numbers.feet),
        *(numbers.density, numbers.percent, numbers.share, numbers.frequency, numbers.coordinate, numbers.orbit),
        *(escaping.lines, escaping.paragraphs, escaping.prose, escaping.one_line, escaping.series, escaping.named),
        rewording.reword,
        *(table_rows.each, table_rows.side_by_side, table_rows.by_band, table_rows.by_state),
        *(table_rows.common_rows, table_rows.keep_out_tiers, table_rows.antenna_groups),
        *(conditions.as_stated, conditions.not_named_by),
    )
}


class _Sandbox(ImmutableSandboxedEnvironment):
    """The Jinja environment of the templates: sandboxed, strict about undefined names, and with radhaz's filters."""

    def __init__(self, **options: Any) -> None:
        super().__init__(
            trim_blocks=True, lstrip_blocks=True, undefined=StrictUndefined, finalize=_printable, **options
        )
        self.filters.update(FILTERS)
        self.filters["default"] = self.filters["d"] = _default
        self.tests["none"] = lambda value: value is None or isinstance(value, escaping.Absent)
        del self.filters["random"], self.globals["lipsum"]  # the same inputs give the same bytes

    def getattr(self, obj: Any, attribute: str) -> Any:
        """Returns a field of the results or a macro of a file at once. The sandbox's checks are for all else."""
        if type(obj) is dict and attribute in obj and attribute not in _DICT_ATTRIBUTES:
            return obj[attribute]
        if type(obj) is TemplateModule and type(macro := getattr(obj, attribute, None)) is Macro:
            return macro
        return super().getattr(obj, attribute)

    def call(self, context: Context, callee: Any, /, *args: Any, **kwargs: Any) -> Any:
        """Calls a function or a macro.

        A macro's text is trimmed, so that it can be laid out on lines of its own and still fit in a sentence.
        """
        if isinstance(callee, Macro):
            ending = "\n\n" if "caller" in kwargs else ""  # {% call %} makes whole paragraphs
            try:
                return str(context.call(callee, *args, **kwargs)).strip() + ending
            except UndefinedError as error:
                for argument in callee.arguments[len(args) :]:
                    if argument not in kwargs and str(error) == f"parameter {argument!r} was not provided":
                        raise MissingArgumentError(callee.name, argument) from None
                raise
        return super().call(context, callee, *args, **kwargs)


class Renderer:
    """A renderer that reads each template once, so that a build renders the text that it fingerprinted."""

    def __init__(self, library: TemplateLibrary) -> None:
        self.library = library
        self._texts: dict[str, str] = {}
        self._environment = _Sandbox(
            loader=FunctionLoader(self._load),
            bytecode_cache=FileSystemBytecodeCache(pattern=_CACHED),
            auto_reload=False,
        )

    def render(self, template: str, results: Value, exhibit: str | None, images: Mapping[str, str]) -> str:
        """Returns a document's Markdown. `exhibit` is its letter, and `images` the file of each of its figures."""

        def trial(changed: Value) -> str | None:
            try:
                return self.render_unguarded(template, changed, exhibit, images)
            except InputError:
                return None

        markdown = self.render_unguarded(template, results, exhibit, images)
        if self.own_files(template) and (message := omission(results, markdown, trial)):
            raise InputError(Problem(self.own_location(template), message, code="template"))
        return markdown

    def render_unguarded(self, template: str, results: Value, exhibit: str | None, images: Mapping[str, str]) -> str:
        """Returns a document's Markdown, whatever it leaves out. It is for trials, and never for a filing."""
        numbering = Numbering()
        variables = (
            {"in_station": None, "height_limits": None} | plain(results) | {"exhibit": exhibit, "images": dict(images)}
        )
        context = escaping.escaped(variables) | {"numbered": numbering.numbered, "ref": numbering.ref}
        try:
            markdown = self._environment.get_template(template).render(context).lstrip()
            if not re.match(r"---\n\S", markdown):
                markdown = f"{self._environment.get_template(METADATA).render(context)}\n\n{markdown}"
        except InputError:
            raise
        except Exception as error:  # whatever a template sets off, its author needs the line and not a traceback
            raise InputError(explain(error, template, self.library, self._texts, context)) from None
        try:
            markdown = numbering.resolve(markdown)
        except KeyError as error:
            message = f"`ref({error})` refers to nothing. Give that label to a `numbered(…)` or a caption."
            raise InputError(Problem(Location(self._path_of(template)), message, code="template")) from None
        trimmed = "\n".join(line.rstrip(" \t") for line in markdown.split("\n"))
        return re.sub(r"\n\n\n+", "\n\n", trimmed).strip() + "\n"

    def render_html(self, template: str, variables: Mapping[str, Any]) -> str:
        """Returns a web page. Its variables must be escaped for HTML already."""
        try:
            return self._environment.get_template(template).render(variables).strip() + "\n"
        except InputError:
            raise
        except Exception as error:
            raise InputError(explain(error, template, self.library, self._texts, variables)) from None

    def template_files_of(self, template: str) -> dict[str, str]:
        """Returns the text of the template and of every template that it can reach, by name."""
        found: dict[str, str] = {}
        waiting = [template, METADATA]
        while waiting:
            name = waiting.pop()
            if name not in found and name in self.library.paths:
                found[name] = self._text_of(name)
                # A calculated name could be any.
                waiting += (
                    each for said in _references(found[name]) for each in ([said] if said else self.library.paths)
                )
        return dict(sorted(found.items()))

    def own_files(self, template: str) -> tuple[str, ...]:
        """Returns the paths of the workspace's own templates, among those that the template can reach."""
        paths = (self.library.paths[name] for name in self.template_files_of(template))
        return tuple(path.as_posix() for path in paths if not path.is_relative_to(BUILT_IN))

    def own_location(self, template: str) -> Location:
        """Returns the workspace's file to blame for a fault of a whole document: its template, or one that it uses."""
        own, entry = self.own_files(template), self.library.paths[template]
        return Location(str(entry if entry.as_posix() in own else Path(own[0])))

    def _text_of(self, name: str) -> str:
        if name not in self._texts:
            if name not in self.library.paths:
                raise TemplateNotFound(name)
            source = read_template(self.library.paths[name])
            is_changed = self.library.shadows(name) and source != self._built_in_text(name)
            self._texts[name] = with_built_in_fallback(name, source) if is_changed else source
        return self._texts[name]

    def _built_in_text(self, name: str) -> str | None:
        path = self.library.paths.get(BUILT_IN_PREFIX + name)
        return read_template(path) if path else None

    def _load(self, name: str) -> tuple[str, str, None] | None:
        if (copy := name.removeprefix(INHERITED_PREFIX)) != name and self.library.shadows(copy):
            name = BUILT_IN_PREFIX + copy
            source = with_macros_replaced(copy, self._text_of(name), self._text_of(copy))
            return with_imports_spelled_out(source, self._text_of), self._path_of(name), None
        if name not in self.library.paths:
            return None
        source = with_imports_spelled_out(self._text_of(name), self._text_of)
        if is_macro_file(name) and self.library.shadows(name):
            source = source.replace(BUILT_IN_PREFIX, INHERITED_PREFIX, 1)  # in the import that it falls back on
        if "extends" in source and not self.library.paths[name].is_relative_to(BUILT_IN):
            self._check_blocks(name, source)
        # A blank line after a block stays blank, even where the block that replaces it ends without a line break.
        return re.sub(r"(endblock\s*)%}(?=\n\n)", r"\1+%}", source), self._path_of(name), None

    def _check_blocks(self, name: str, source: str) -> None:
        """Raises InputError for a block that the extended template lacks, which Jinja would silently drop."""
        tree = self._environment.parse(source, name, self._path_of(name))
        others = "".join(each for other, each in self.template_files_of(name).items() if other != name)
        known = sorted(set(re.findall(r"{%[-+]?\s*block\s+(\w+)", others)))
        guarded = [node for each in tree.body if isinstance(each, If) for node in each.body]
        for node in (*tree.body, *guarded) if tree.find(Extends) and known else ():
            if isinstance(node, Block) and node.name not in known:
                message = f"The template that this extends has no block `{node.name}`. {suggest(node.name, known)}"
                raise InputError(Problem(Location(self._path_of(name), node.lineno), message, code="template"))

    def _path_of(self, name: str) -> str:
        return str(self.library.paths[name])


@lru_cache(maxsize=128)
def _references(text: str) -> list[str]:
    """Returns the name of each template that the text refers to, or a blank where the name is calculated."""
    return [found[2] or "" for found in _REFERENCE.finditer(text)]


def _default(value: Any, default_value: Any = "", boolean: bool = False) -> Any:
    return default_value if isinstance(value, escaping.Absent) else do_default(value, default_value, boolean)


def _printable(value: Any) -> Any:
    """Returns the value if a filing may print it. Raises an error for `None`, a list or a macro."""
    if isinstance(value, str | int | float | Undefined | escaping.Absent):  # the last two raise their own error
        return value
    if isinstance(value, Macro):
        raise FilterArgumentError(f"`{value.name}` is a macro. Call it, with parentheses: `{value.name}()`.")
    raise TypeError("there is no value to print" if value is None else "this is a list or group, not a value")
