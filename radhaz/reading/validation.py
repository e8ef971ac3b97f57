"""The validation of a YAML tree against a model: every mistake at its line, and whatever was right."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from radhaz.problems import Problem, nearest, suggest
from radhaz.reading.key_synonyms import key_named, words_of
from radhaz.reading.mitigations_and_measurements import MITIGATIONS
from radhaz.reading.value_types import Model
from radhaz.reading.yaml_tree import QUOTE_IT, Node

M = TypeVar("M", bound=Model)

_TEXT_KEYS = frozenset(
    {"name", "manufacturer", "model", "text", "applicant", "call_sign", "file_number", "date", "summary"}
    | {"title", "company", "address", "explanation", "registration_number", "letterhead", "antennas"}
    | {
        "introduction",
        "notes",
        "certification",
        "license",
        "place",
        "instrument",
        "caption",
        "file",
        "placemark",
        "contact",
        "licensee",
        "modifies",
        "modulation",
        *MITIGATIONS,
    }
)


def validate(tree: Node, model: type[M]) -> tuple[M, list[Problem]]:
    """Returns the model without its faulty keys, so that later checks can still look at the rest, and the problems."""
    data = tree.plain()
    problems = list(_cut_text(tree))
    try:
        return model.model_validate(data), problems
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
    problems += [_explain(error, tree, model) for error in errors]
    faulty = {error["loc"][0] for error in errors}
    return model.model_validate({key: value for key, value in data.items() if key not in faulty}), problems


@cache
def inner_model(model: type[Model], key: str) -> type[Model] | None:
    """Returns the model of a key that holds a group of keys or a list of such groups, or None for any other key."""
    candidates: list[Any] = [model.model_fields[key].annotation]
    while candidates:
        candidate = candidates.pop()
        if isinstance(candidate, type) and issubclass(candidate, Model):
            return candidate
        candidates += get_args(candidate)
    return None


def _explain(error: ErrorDetails, tree: Node, model: type[Model]) -> Problem:
    node = tree.at(*error["loc"])
    *parents, key = (step for step in error["loc"] if isinstance(step, str))
    for parent in parents:
        model = inner_model(model, parent) or model
    meant: tuple[str, ...] = ()
    match error["type"]:
        case "value_error":
            message = str(error["ctx"]["error"])
        case "extra_forbidden":
            word = synonym if (synonym := key_named(words_of(key))[0]) in model.model_fields else key
            meant, remedy = tuple(nearest(word, model.model_fields)), suggest(word, model.model_fields)
            if {"total", "amplifier"} <= set(words_of(key)) and "amplifier_power" in model.model_fields:
                remedy = "Write `amplifier_power`, which is for each carrier: divide the total by `carriers`."
            message = f"This key is not known here. {remedy}"
            if node.value is None:
                message += f" (Inside braces, a comma ends a value. {QUOTE_IT})"
        case "missing":
            message = f"This key is missing. Add it: {model.model_fields[key].description}"
        case "too_long":
            message = f"This list is longer than the limit of {error['ctx']['max_length']:,}. Shorten it."
        case "tuple_type":
            message = "This must be a list. Begin each item on a line of its own, with `- `."
        case _:
            keys = ", ".join((inner_model(model, key) or model).model_fields)
            message = f"This must be a group of keys, indented below it. Use: {keys}."
    return Problem(replace(node.location, key=key), message, meant=meant)


def _cut_text(node: Node) -> Iterator[Problem]:
    """Yields an error for each text that a `#` may have cut short."""
    if node.cut_off and node.location.key in _TEXT_KEYS:
        message = f"YAML reads `{node.cut_off}` as a comment, and leaves it out of the value. {QUOTE_IT}"
        yield Problem(node.location, f"{message} If it is a comment, move it to a line of its own.", code="text_cut")
    for child in (*node.items, *node.entries.values()):
        yield from _cut_text(child)
