"""File and folder names, from users' text, that are safe on every system and mean nothing else to radhaz."""

import re
import unicodedata
from pathlib import Path

from radhaz.folders import STATIONS, is_scratch
from radhaz.problems import InputError, Location, Problem
from radhaz.reading.discovery import PACKAGE_DOCUMENTS

STATION_FILE = "station.yaml"
_LONGEST_BYTES = 120
_RESERVED = (*PACKAGE_DOCUMENTS, "station", STATIONS)
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)")


def slug(text: str) -> str:
    """Returns the text as a lowercase name with hyphens: `Dish #2` gives dish-2.

    A period stays only inside a number, so that none can make a path or a suffix.
    """
    unaccented = re.sub(r"(?<=[a-z])[\u0300-\u036f]+", "", unicodedata.normalize("NFKD", text).casefold())
    folded = unicodedata.normalize("NFKC", unaccented)
    joined = "-".join(re.findall(r"(?:\w|(?<=\d)\.(?=\d))+", re.sub("['’]", "", folded)))
    return joined.encode()[:_LONGEST_BYTES].decode(errors="ignore").rstrip("-.")


def safe_name(text: str, noun: str) -> str:
    """Returns the text's slug, with `noun` in front if it would be empty or reserved by radhaz or Windows."""
    name = slug(text)
    return f"{noun}-{name}".rstrip("-") if not name or name in _RESERVED or _WINDOWS_DEVICE.match(name) else name


def existing_paths_in(folder: Path) -> dict[str, Path]:
    """Returns a folder's subfolders and YAML files, by the names that an import would give them.

    An import thus finds `Harbor/Ku 1.yml`, and does not write a duplicate.
    """
    try:
        paths = [path for path in sorted(folder.iterdir()) if not is_scratch(path.name)]
    except FileNotFoundError:
        return {}
    except OSError as error:
        message = f"This cannot be used as a folder ({error.strerror}). Move it away, or name another."
        raise InputError(Problem(Location(str(folder)), message)) from None
    files = (path for path in paths if path.suffix.lower() in (".yaml", ".yml"))
    return {safe_name(path.name, "site"): path for path in paths if path.is_dir()} | {
        STATION_FILE if path.stem.lower() == "station" else f"{safe_name(path.stem, 'antenna')}.yaml": path
        for path in files
    }
