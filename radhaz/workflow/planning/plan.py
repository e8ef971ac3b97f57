"""The plan of a build: what build/ should hold, and what each file is made from.

It is plain data, saved for the jobs that run in other processes, so that none of them goes over the inventory again.
"""

import json
from dataclasses import dataclass, fields
from functools import cached_property
from pathlib import Path
from string import ascii_uppercase

from radhaz.files import write_whole
from radhaz.folders import BUILD, folded
from radhaz.results.types.changes import ChangesResults
from radhaz.results.types.json_format import from_json
from radhaz.results.types.station import HeightLimitsInBrief, InStation, StationShowing

STATE = Path(".snakemake", "radhaz")
PLAN = STATE / "plan.json"
COVER, SUMMARY, SIGNS = (f"package/{name}.md.j2" for name in ("cover", "summary", "signs"))
ATTACHMENT_PLACEHOLDER, CERTIFICATION = "package/attachment.md.j2", "package/certification.md.j2"
FORMATS = ("md", "docx", "pdf")
INVENTORY = (f"{BUILD}/inventory.csv", f"{BUILD}/inventory.xlsx")
INDEX, INDEX_TEMPLATE = f"{BUILD}/index.html", "index/page.html.j2"
OF_ALL_SITES = (*INVENTORY, INDEX)
# The files that the index page links to: of each antenna, and of each site that has them.
ANTENNA_LINKS = ("pdf", "docx", "json")
SITE_LINKS = (
    *(
        f"{stem}.{extension}"
        for stem in ("package", "summary", "changes", "faa", "site")
        for extension in ("pdf", "docx")
    ),
    *("site.map.png", "forms/schedule-b.xlsx", "forms/signs.pdf", "forms/site.kml"),
)


def exhibit_letter(index: int) -> str:
    """Returns the letter for an index from 0: A to Z, then AA, AB and on, as a spreadsheet names its columns."""
    return (exhibit_letter(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


def form_file(site: str, form: str) -> str:
    return f"{BUILD}/{site}/forms/{form}"


def output_path(name: str, extension: str) -> str:
    return f"{BUILD}/{name}.{extension}"


@dataclass(frozen=True)
class InputFiles:
    """Station files, with a digest of what they held when the build was planned."""

    folder: str
    station: str | None
    antennas: tuple[str, ...]
    shared: tuple[str, ...]  # all that they inherit from
    digest: str

    @property
    def files(self) -> tuple[str, ...]:
        return (*self.antennas, *self.shared)


@dataclass(frozen=True)
class LinkedFile:
    """An attachment, a photo, a drawing or an elevation file, as it was when the build was planned."""

    path: str
    digest: str
    pages: int = 0


@dataclass(frozen=True)
class Document:
    """One planned exhibit: its template, its letter in the package, and the files that it is made from."""

    name: str  # its path under build/, without an extension
    kind: str  # antenna, changes, faa or site
    template: str | None  # None for an existing antenna, which has only its results
    letter: str | None
    input_files: InputFiles
    figures: tuple[str, ...]
    photos: tuple[LinkedFile, ...] = ()
    in_station: InStation | None = None  # what the rest of the station adds to an antenna's exhibit
    draft: bool = False
    height_limits: HeightLimitsInBrief | None = None
    changes: ChangesResults | None = None  # the results of that exhibit
    omits_existing: bool = False

    @property
    def photo_of(self) -> dict[str, LinkedFile]:
        """Returns the photos by the endings of their built files, such as `photo-1.jpg`. A PNG stays a PNG."""
        kinds = ("png" if photo.path.lower().endswith(".png") else "jpg" for photo in self.photos)
        return {f"photo-{n}.{kind}": photo for n, (kind, photo) in enumerate(zip(kinds, self.photos, strict=True), 1)}

    @property
    def pictures(self) -> tuple[str, ...]:
        """Returns the endings of the built files of its figures and photos, such as `density.png`."""
        return (*(f"{figure}.png" for figure in self.figures), *self.photo_of)


@dataclass(frozen=True)
class Package:
    """One site's planned package: its exhibits, its attachments and the station's showing."""

    input_files: InputFiles
    exhibits: tuple[str, ...]  # the documents after the summary, which is Exhibit A
    attachments: tuple[LinkedFile, ...]
    whole: InputFiles  # the station's file and every antenna's
    showing: StationShowing
    draft: bool = False
    antennas: tuple[str, ...] = ()  # the documents of them all, existing ones too


@dataclass(frozen=True)
class ListedFolder:
    """One folder of stations/, as the index page lists it."""

    name: str  # its path under stations/, which is empty for that folder itself
    draft: bool
    faulty: bool
    antennas: tuple[str, ...]  # their documents
    files: tuple[str, ...]  # those of `SITE_LINKS` that are planned


@dataclass(frozen=True)
class Job:
    """One job of a build, with the fingerprint of all that its outputs are made from."""

    outputs: tuple[str, ...]
    fingerprint: str
    input_files: tuple[str, ...] = ()  # the user's files
    parts: tuple[str, ...] = ()  # other jobs' outputs


@dataclass(frozen=True)
class BuildPlan:
    """The plan of a build: every document, package and job."""

    documents: dict[str, Document]
    packages: dict[str, Package]  # by site
    jobs: tuple[Job, ...]  # each after those that make its parts
    templates: dict[str, str]  # the digest of each one in use
    look: str  # its digest
    complete: bool  # false if a file is faulty: what depends on it is left out
    sites: tuple[str, ...]  # the only ones to build; empty for all
    linked: tuple[LinkedFile, ...] = ()  # drawings, elevation files, and the frozen filings that are modified
    folders: tuple[ListedFolder, ...] = ()
    inputs: str | None = None  # the digest of all that it was made from, where that is known
    warnings: tuple[str, ...] = ()  # as they were printed then

    @cached_property
    def job_of(self) -> dict[str, Job]:
        """Returns the jobs by the path of each of their outputs."""
        return {output: job for job in self.jobs for output in job.outputs}

    @property
    def antennas(self) -> list[Document]:
        return [document for document in self.documents.values() if document.kind == "antenna"]

    def covers(self, output: str) -> bool:
        """Returns whether this build may touch the file. Any build may touch those that list all sites."""
        # Where the file system ignores case, a site renamed only in case must clear its old files too.
        spelled = str if output in self.job_of else folded
        folders = tuple(spelled(f"{BUILD}/{site}/") for site in self.sites)
        return not self.sites or output in OF_ALL_SITES or spelled(output).startswith(folders)

    def save(self) -> None:
        write_whole(
            PLAN, json.dumps(self, default=lambda value: {f.name: getattr(value, f.name) for f in fields(value)})
        )


def load_plan() -> BuildPlan:
    return from_json(BuildPlan, PLAN.read_bytes())
