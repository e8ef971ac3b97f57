"""The copying of a site's build to filed/. It runs in the workspace."""

import platform
import re
import shutil
from collections.abc import Collection, Iterable, Iterator
from datetime import UTC, datetime
from importlib.metadata import version
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import Any

import yaml

import radhaz
from radhaz.comparing.frozen_record import RECORD, Record, checksum
from radhaz.decoding import read_bytes
from radhaz.digests import file_checksum
from radhaz.files import partial_path, write_error, write_whole
from radhaz.folders import BUILD, FILED, STATIONS, entries_of, files_under, folded
from radhaz.problems import InputError, Location, Problem, errors_in, suggest, warning
from radhaz.reading.linked_files import linked_path
from radhaz.reading.station_files import StationFile
from radhaz.reading.terrain import ELEVATION_SUFFIXES
from radhaz.reading.yaml_tree import Node
from radhaz.results.antenna.study import linked_files
from radhaz.results.station.ground import radius_read_m
from radhaz.results.station.site_study import SiteStudy
from radhaz.results.types.json_format import to_json
from radhaz.workflow.planning.fingerprints import LIBRARIES
from radhaz.workflow.planning.lock import locked
from radhaz.workflow.planning.manifest import outdated_files, written_contents
from radhaz.workflow.planning.plan import BuildPlan, Job
from radhaz.workflow.planning.planner import plan_build
from radhaz.workflow.planning.template_assets import TemplateAssets
from radhaz.workflow.steps.context import BuildContext

# A folder name that is valid on every operating system.
_NAME = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))\w([\w .,()+-]{0,98}[\w)])?", re.IGNORECASE)
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")
_MAX_OWN_BYTES = 1_000_000_000
_GITATTRIBUTES = b"# The checksums hold only while git leaves line ends alone.\n* -text\n"


def freeze(site: str, name: str) -> tuple[Path, list[str], list[Problem]]:
    """Copies the site's build to filed/<site>/<name>/, which appears whole or not at all.

    Returns that folder, the names of the user's own files in it, and the site's warnings.
    """
    folder = Path(FILED, site, name)
    with locked():
        _check_name_is_free(folder, name)
        assets = TemplateAssets()
        found = plan_build(assets, (site,))
        context = BuildContext(found.plan, assets)
        _refuse_draft(site, context)
        jobs = _current_jobs(site, found.plan, found.problems)
        partial, own = partial_path(folder), _own_files(site, found.plan)
        shutil.rmtree(partial, ignore_errors=True)  # of a run that was killed
        try:
            _write_folder(partial, site, jobs, context, own)
            partial.rename(folder)
        except OSError as error:
            raise write_error(folder, error) from None
        finally:
            shutil.rmtree(partial, ignore_errors=True)
    return folder, list(own), [*found.problems, *_older_than_their_originals(own.values(), jobs)]


def _older_than_their_originals(own: Iterable[Path], jobs: list[Job]) -> Iterator[Problem]:
    """Yields a warning for each user's file, such as package-signed.pdf, older than the output it is named after."""
    outputs = [Path(name) for job in jobs for name in job.outputs]
    for path in own:
        alike = (
            each
            for each in outputs
            if each.suffix == path.suffix and re.match(rf"{re.escape(each.stem)}[\W_]", path.name)
        )
        if newer := next((each for each in alike if each.stat().st_mtime > path.stat().st_mtime), None):
            message = (
                f"This is older than {newer.name}, and may be of an earlier build. Check that it is what you filed."
            )
            yield warning(Location(str(path)), "own_file_older", message)


def _check_name_is_free(folder: Path, name: str) -> None:
    if not _NAME.fullmatch(name):
        message = f"`{name}` cannot name a folder everywhere. Use letters, digits and hyphens, like `2026-renewal`."
        raise InputError(Problem(Location("--as"), message))
    for path in entries_of(folder.parent) if folder.parent.is_dir() else ():
        if folded(path.name) == folded(name):
            raise InputError(Problem(Location(str(path)), "This exists, and is left as it is. Give another name."))


def _refuse_draft(site: str, context: BuildContext) -> None:
    """Raises InputError at the line that makes the site a draft, if there is one."""
    if (package := context.plan.packages.get(site)) and package.draft:
        location = context.study(package.input_files)[0].tree.at("draft").location
        is_own = Path(location.file).as_posix() == package.input_files.station
        remedy = "Delete this line" + ("" if is_own else ", or write `draft: false` in the site's station.yaml")
        message = f"The site's pages are marked DRAFT, so they are not a filing. {remedy}. Then build, and freeze it."
        raise InputError(Problem(location, message, code="draft"))


def _current_jobs(site: str, plan: BuildPlan, problems: list[Problem]) -> list[Job]:
    """Returns the site's jobs. It raises InputError if the site is faulty, unknown or not up to date."""
    if errors := errors_in(problems):
        raise InputError(*errors, Problem(Location(f"{STATIONS}/{site}"), "This does not build. Fix it, and build it."))
    if site not in plan.packages:
        remedy = suggest(site, plan.packages) if plan.packages else f"Put its antennas in {STATIONS}/<site>/."
        raise InputError(Problem(Location(f"{STATIONS}/{site}"), f"There is no such site. {remedy}"))
    build_folder = f"{BUILD}/{site}"
    folders = (build_folder, *([] if f"{site}/forms" in plan.packages else [f"{build_folder}/forms"]))
    jobs = [job for job in plan.jobs if job.outputs[0].rpartition("/")[0] in folders]
    outdated = outdated_files(plan)
    if stale := [name for job in jobs for name in job.outputs if name in outdated]:  # in build order
        more = f" (and {len(stale) - 1} more of the site's files)" if stale[1:] else ""
        message = f"This is missing, edited or out of date{more}. Run `radhaz build` first, and read what it makes."
        raise InputError(Problem(Location(stale[0]), message, code="stale"))
    return jobs


def _own_files(site: str, plan: BuildPlan) -> dict[str, Path]:
    """Returns the user's files in the site's build folder, such as a signed copy, by their frozen names."""
    top, ours = Path(BUILD, site), {*plan.job_of, *written_contents()}
    inner_sites = tuple(f"{each.removeprefix(f'{site}/')}/" for each in plan.packages if each.startswith(f"{site}/"))
    found = {
        name: path
        for name, path in files_under(top).items()
        if path.as_posix() not in ours and not name.startswith(inner_sites) and folded(path.name) not in _SYSTEM_FILES
    }
    is_taken = re.compile(rf"{re.escape(RECORD)}$|inputs(/|$)", re.IGNORECASE).match
    return {f"own/{name}" if is_taken(name) else name: path for name, path in found.items()}


def _write_folder(folder: Path, site: str, jobs: list[Job], context: BuildContext, own: dict[str, Path]) -> None:
    checksums = {}
    theirs = ((name, read_bytes(path, _MAX_OWN_BYTES)) for name, path in own.items())
    for name, content in chain(_contents(site, jobs, context), theirs):
        write_whole(folder / name, content)
        checksums[name] = checksum(content)
    documents = (context.plan.documents[name] for name in context.plan.packages[site].antennas)
    antennas = [each.input_files.antennas[0] for each in documents]
    input_files = sorted({name for job in jobs for name in job.input_files})
    record = Record(
        site=site,
        frozen_at=datetime.now(UTC).isoformat(timespec="seconds"),
        versions={"radhaz": radhaz.__version__, "python": platform.python_version()}
        | {name: version(name) for name in LIBRARIES},
        antennas={file: f"{PurePosixPath(file).stem}.json" for file in antennas},
        sha256=checksums,
        sources_sha256={name: file_checksum(Path(name)) for name in input_files},
    )
    write_whole(folder / RECORD, to_json(record))


def _contents(site: str, jobs: list[Job], context: BuildContext) -> Iterator[tuple[str, bytes]]:
    """Yields the name and content of each file to freeze: the site's outputs, and then its inputs.

    The build context refuses whatever has changed since the plan was made.
    """
    for output in (name for job in jobs for name in job.outputs):
        yield output.removeprefix(f"{BUILD}/{site}/"), context.read(output)
    station, studies = context.study(context.plan.packages[site].whole)
    copies = _copy_names(linked_files(station, studies))
    for path, name in copies.items():
        yield f"inputs/{name}", _used_part(path, station, context.site_study(context.plan.packages[site].whole))
    yield "inputs/station.yaml", _resolved_yaml(_with_copies(station.tree, copies))
    for study in studies:
        yield f"inputs/{study.file.path.name}", _resolved_yaml(_with_copies(study.file.tree, copies))
    yield ".gitattributes", _GITATTRIBUTES


def _copy_names(paths: Collection[Path]) -> dict[Path, str]:
    """Returns the name for each linked file beside the frozen station.yaml, numbered if two names clash."""
    are_distinct = len({folded(path.name) for path in paths}) == len(paths)
    return {path: path.name if are_distinct else f"{number}-{path.name}" for number, path in enumerate(paths, 1)}


def _used_part(path: Path, station: StationFile, site: SiteStudy | None) -> bytes:
    """Returns a drawing whole, or the part of an elevation file that the study read."""
    if path.suffix.lower() not in ELEVATION_SUFFIXES:
        return read_bytes(path, _MAX_OWN_BYTES)
    from radhaz.reading.elevation_file import ElevationFile

    assert isinstance(station.terrain, ElevationFile)
    return station.terrain.cropped(radius_read_m(site.placed if site else ()))


def _with_copies(node: Node, copies: dict[Path, str]) -> Any:
    """Returns a file's keys, with each linked file that is copied named by its copy."""
    if node.items:
        return [_with_copies(each, copies) for each in node.items]
    if node.entries:
        return {key: _with_copies(each, copies) for key, each in node.entries.items() if key != "defaults"}
    return copies.get(linked_path(node), node.value) if node.location.key == "file" and node.value else node.plain()


def _resolved_yaml(keys: dict[str, Any]) -> bytes:
    own = {key: value for key, value in keys.items() if key != "use" and value is not None}
    text = yaml.safe_dump(own, sort_keys=False, allow_unicode=True, width=120)
    return f"# As filed, with all that it inherited.\n{text}".encode()
