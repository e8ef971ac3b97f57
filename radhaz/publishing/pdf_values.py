"""The reading and writing of values in others' PDFs, where any entry may be missing, null or of the wrong type."""

from collections.abc import Iterable, Iterator
from typing import Any

from pypdf.generic import ArrayObject, DictionaryObject, NameObject


def entry(holder: Any, key: str, kind: Any = object) -> Any:
    """Returns the value of a dictionary's key if it is of that kind, or else None."""
    value = holder[key] if isinstance(holder, dict) and key in holder else None
    return value if isinstance(value, kind) else None


def dictionaries(holder: Any, key: str) -> list[Any]:
    """Returns the dictionaries in the array under a key."""
    return [found for each in entry(holder, key, list) or () if isinstance(found := each.get_object(), dict)]


def descendants(roots: Iterable[Any], *keys: str) -> Iterator[Any]:
    """Yields each root and the dictionaries that the keys lead to from it, each once even if they form a loop."""
    waiting, seen = list(roots)[::-1], set()
    while waiting:
        if isinstance(node := waiting.pop(), dict) and id(node) not in seen:
            seen.add(id(node))
            yield node
            waiting += [each for key in keys for each in (entry(node, key), *dictionaries(node, key))][::-1]


def tree_items(root: Any, key: str) -> Iterator[tuple[Any, Any]]:
    """Yields the keys and values of a name tree (`/Names`) or a number tree (`/Nums`)."""
    for node in descendants([root], "/Kids"):
        items = [each.get_object() for each in entry(node, key, list) or ()]
        yield from zip(items[::2], items[1::2], strict=False)


def dictionary(**entries: Any) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def references(values: Iterable[Any]) -> ArrayObject:
    """Returns an array of the values, which refers to those that are objects of their own."""
    return ArrayObject(getattr(each, "indirect_reference", None) or each for each in values)
