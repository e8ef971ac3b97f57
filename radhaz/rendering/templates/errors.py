"""The explanation of an error in rendering, in the terms of a template's author."""

import re
import traceback
from collections.abc import Mapping
from difflib import get_close_matches
from itertools import takewhile
from typing import Any

from jinja2 import TemplateNotFound, TemplateSyntaxError
from jinja2.exceptions import FilterArgumentError, UndefinedError

from radhaz.problems import Location, Problem, suggest
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.rendering.templates.macro_files import signatures

_MACRO_GUIDE = "docs/macros.md lists the macros, and what each argument takes."
# The files whose macros a style calls by each of these names.
_FILES = {"say": "shared/statements", "words": "shared/words", "eq": "shared/equations", "tables": "shared/tables"}
_CALL_WITH_ARGUMENTS = re.compile(rf"\b(?:{'|'.join(_FILES)})\.(\w+)\((?!\))")
# Python's words for a call with the wrong arguments, in which a filter or a test goes by its function's name.
_BAD_CALL = re.compile(r"(?:\w+\.)?(?:(?:sync_)?do_|test_|_(?!_))?(\w+)\(\) (missing|got|takes)[^']*'?(\w*)")
_TYPED_AS = {"len": "length", "__call__": "super"}
_STRING = re.compile(r"""(["']).*?\1""")


class MissingArgumentError(Exception):
    """A call of a macro without an argument that it needs. Its arguments are the macro's name and that argument's."""


def explain(
    error: Exception, template: str, library: TemplateLibrary, sources: Mapping[str, str], context: Mapping[str, Any]
) -> Problem:
    """Returns the problem behind an error. `sources` are the templates that were read, by name."""
    files = {str(library.paths[name]) for name in sources}
    frames = traceback.extract_tb(error.__traceback__)
    locations = [Location(frame.filename, frame.lineno or 0) for frame in frames if frame.filename in files]
    # In a built-in macro, the fault is most likely in the user's call of it.
    own = [location for location in locations if location.file.startswith(str(library.own))]
    location = (own or locations or [Location(str(library.paths[template]))])[-1]
    text = str(error)
    if isinstance(error, TemplateSyntaxError):
        location = Location(error.filename or location.file, error.lineno)
        message = f"{str(error.message).rstrip('.')}. Fix the syntax."
    elif isinstance(error, TemplateNotFound):
        message = f"There is no template `{error.name}`. {suggest(str(error.name), library.paths)}"
    elif isinstance(error, RecursionError):
        remedy = 'To reach the built-in one that it replaces, prefix its file\'s name with "builtin/".'
        message = f"This template includes itself, or this macro calls itself. {remedy}"
    elif isinstance(error, MissingArgumentError):
        message = f"`{error.args[0]}` needs the argument `{error.args[1]}`. {_usage(error.args[0], sources)}"
    elif isinstance(error, FilterArgumentError):
        message = text
    elif unknown := re.search(r"TemplateModule object' has no attribute '(\w+)'|the requested name '(\w+)'", text):
        message = _no_such_macro(unknown[1] or unknown[2], _line_at(location, library, sources), sources)
    elif call := re.fullmatch(r"macro '(\w+)' takes (?:no keyword argument '(\w+)'|not more than .*)", text):
        fault = f"has no argument `{call[2]}`" if call[2] else "is given too many arguments"
        message = f"`{call[1]}` {fault}. {_usage(call[1], sources)}"
    elif call := _BAD_CALL.match(text):
        message = _bad_call(*call.groups())
    elif text.endswith("object is not callable"):
        message = "This line calls a value as if it were a macro. Remove the parentheses after its name."
    elif isinstance(error, UndefinedError) and (names := re.findall(r"'([^']+)'", text)):
        if macro := _macro_that_sought(names[-1], location, locations, library, sources):
            fault = _bad_argument(macro, names[-1], _line_at(location, library, sources), context)
            message = f"{fault} {_usage(macro, sources)}"
        else:
            message = _no_such_value(names[-1], sources, context)
    else:
        message = f"This failed: {error}. Guard a value that may be absent with `{{% if … %}}`."
    return Problem(location, message, code="template")


def _bad_call(function: str, verb: str, argument: str) -> str:
    """Returns the message for a filter or function that Python says is `missing` an argument, `got` one or `takes`."""
    fault = "is given the wrong arguments"
    if argument and verb != "takes":
        fault = f"needs the argument `{argument}`" if verb == "missing" else f"cannot take `{argument}` here"
    return f"`{_TYPED_AS.get(function, function)}` {fault}. docs/templates.md lists radhaz's filters and functions."


def _macro_that_sought(
    name: str, call: Location, stack: list[Location], library: TemplateLibrary, sources: Mapping[str, str]
) -> str:
    """Returns the macro, called with arguments at `call`, that looked up an undefined name.

    It returns an empty string if there is none, or if the author typed that name as a variable.
    """
    inside = list(takewhile(lambda each: each != call, reversed(stack)))
    macro = _macro_at(inside[-1], library, sources) if inside else ""
    variables = re.findall(r"\w+", _STRING.sub("", _source_at(call, library, sources)))
    is_called = macro in _CALL_WITH_ARGUMENTS.findall(_line_at(call, library, sources))
    return macro if is_called and name not in variables else ""


def _bad_argument(macro: str, sought: str, line: str, context: Mapping[str, Any]) -> str:
    """Returns the message for a built-in macro that found nothing named `sought`, which the line may have quoted."""
    if not any(sought in text[0] for text in _STRING.finditer(line)):
        return f"`{macro}` cannot use what this line gives it."
    nearest = get_close_matches(sought, _names_in(context), n=1, cutoff=0.8)
    remedy = f" Did you mean `{nearest[0]}`?" if nearest not in ([], [sought]) else ""
    return f"`{macro}` cannot use `{sought}`.{remedy}"


def _macros(sources: Mapping[str, str]) -> dict[str, str]:
    """Returns the arguments of each macro, by the name that a style calls it by."""
    found: dict[str, str] = {}
    for name, source in sources.items():
        prefix = next((f"{prefix}." for prefix, start in _FILES.items() if start in name), "")
        found |= {prefix + macro: arguments for macro, arguments in signatures(source).items()}
    return found


def _calls_of(macro: str, sources: Mapping[str, str]) -> str:
    """Returns the ways to call the macros of that name, with their arguments, or an empty string if there is none."""
    known = _macros(sources).items()
    return " or ".join(f"`{name}({arguments})`" for name, arguments in known if name.split(".")[-1] == macro)


def _usage(macro: str, sources: Mapping[str, str]) -> str:
    return f"It is called as {_calls_of(macro, sources)}. {_MACRO_GUIDE}"


def _no_such_macro(macro: str, line: str, sources: Mapping[str, str]) -> str:
    prefix = found[1] if (found := re.search(rf"\b({'|'.join(_FILES)})\.{macro}\b", line)) else None
    typed, known = f"{prefix}.{macro}" if prefix else macro, _macros(sources)
    # The nearest name is sought without the prefixes, which would make any two of one file look alike.
    own = [name.split(".")[-1] for name in known if not prefix or name.startswith(f"{prefix}.")]
    nearest = suggest(macro, dict.fromkeys(own), _MACRO_GUIDE)
    return f"There is no macro `{typed}`. {_prefix_remedy(macro, sources) or nearest}"


def _no_such_value(name: str, sources: Mapping[str, str], context: Mapping[str, Any]) -> str:
    if name in _FILES:
        line = f'{{% import "{_FILES[name]}.j2" as {name} with context %}}'
        return f"`{name}` is not defined here. Put `{line}` at the top of the file."
    nearest = suggest(name, sorted(_names_in(context) - {name}), "docs/templates.md lists the variables.")
    return f"`{name}` is not defined here. {_prefix_remedy(name, sources) or nearest}"


def _prefix_remedy(macro: str, sources: Mapping[str, str]) -> str:
    """Returns the remedy for a macro that is called with the wrong prefix or none, or else an empty string."""
    calls = _calls_of(
        macro, {name: text for name, text in sources.items() if any(each in name for each in _FILES.values())}
    )
    return f"Did you mean {calls}?" if calls else ""


def _macro_at(location: Location, library: TemplateLibrary, sources: Mapping[str, str]) -> str:
    """Returns the name of the last macro that begins at or above that line, or else an empty string."""
    above = "\n".join(_source_at(location, library, sources).splitlines()[: location.line])
    return next(reversed(signatures(above)), "")


def _line_at(location: Location, library: TemplateLibrary, sources: Mapping[str, str]) -> str:
    return "".join(_source_at(location, library, sources).splitlines()[location.line - 1 : location.line])


def _source_at(location: Location, library: TemplateLibrary, sources: Mapping[str, str]) -> str:
    return next((text for name, text in sources.items() if str(library.paths[name]) == location.file), "")


def _names_in(value: Any) -> set[str]:
    if isinstance(value, Mapping):
        return {name for key, each in value.items() for name in (key, *_names_in(each))}
    return _names_in(value[0]) if isinstance(value, list) and value else set()
