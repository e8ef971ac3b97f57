"""The matching of antennas and sites between two times, though files and folders were renamed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable

from radhaz.comparing.inputs import Inputs, input_changes
from radhaz.comparing.snapshot import Snapshot
from radhaz.folders import STATIONS, folded
from radhaz.results.types.antenna import AntennaResults


def former_sites(old: Snapshot, new: Snapshot) -> dict[str, str]:
    """Returns the old folder of each site that has one, by its new folder.

    A new folder is matched to the vanished one that has the most antennas of the same names.
    """
    former = {site: site for site in new.sites if site in old.sites}
    before, after = _names_by_site(old), _names_by_site(new)
    gone: defaultdict[str, list[str]] = defaultdict(list)
    for site in before.keys() - former.keys():
        for name in before[site]:
            gone[name].append(site)
    namesakes = (
        (site, was, name) for site in after.keys() - former.keys() for name in after[site] for was in gone[name]
    )
    shared = Counter((site, was) for site, was, name in namesakes if _may_be_one(before[was][name], after[site][name]))

    def likeness(pair: tuple[str, str]) -> tuple[int, int, tuple[str, str]]:
        """Returns a sort key, best match first. A fleet's sites share antenna names, so details break ties."""
        (site, was), details = pair, {(each.site, each.call_sign) for each in after[pair[0]].values()}
        return -shared[site, was], -sum((each.site, each.call_sign) in details for each in before[was].values()), pair

    for site, was in sorted(shared, key=likeness):
        if site not in former and was not in former.values():
            former[site] = was
    return former


def renamed_site(filing: Snapshot, workspace: Snapshot) -> str | None:
    """Returns the present name of a frozen filing's site, or None if no other folder has its antennas."""
    found = (site for site in former_sites(filing, workspace) if site not in (*filing.sites, STATIONS))
    return next((site.removeprefix(f"{STATIONS}/") for site in found), None)


def former_antennas(old: Snapshot, new: Snapshot, sites: dict[str, str]) -> dict[str, str]:
    """Returns the old file of each antenna that has one, by its new file.

    It matches by the antenna's name within the site, then by the file's name, then by the antenna's name in any site.
    """
    former: dict[str, str] = {}

    def pair_by(mark: Callable[[str, str, str], Hashable]) -> None:
        """Pairs the unmatched antennas whose `mark`, made of site, file stem and name, is unique at both times."""
        taken = set(former.values())
        olds = _unique(
            (mark(_site_of(f), _stem_of(f), folded(a.name)), f) for f, a in old.antennas.items() if f not in taken
        )
        news = _unique(
            (mark(sites.get(_site_of(f), _site_of(f)), _stem_of(f), folded(a.name)), f)
            for f, a in new.antennas.items()
            if f not in former
        )
        former.update({file: olds[key] for key, file in news.items() if key in olds})

    pair_by(lambda site, stem, name: (site, stem, name))
    pair_by(lambda site, _, name: (site, name))
    pair_by(lambda site, stem, _: (site, stem))
    pair_by(lambda _site, _stem, name: name)
    for was in (
        sorted(old.antennas.keys() - former.values()) if old.files else ()
    ):  # a filing's antenna, under another name
        twins = (f for f in new.antennas if f not in former and sites.get(_site_of(f)) == _site_of(was))
        if twin := next((f for f in twins if _are_alike(old.inputs[was], new.inputs[f])), None):
            former[twin] = was
    moved = (file for file, was in former.items() if sites.get(_site_of(file), _site_of(file)) != _site_of(was))
    strangers = {file for file in moved if not _may_be_one(old.antennas[former[file]], new.antennas[file])}
    return {file: was for file, was in former.items() if file not in strangers}


def _are_alike(old: Inputs, new: Inputs) -> bool:
    return all(each.kind == "wording" for each in input_changes(old, new))


def _may_be_one(old: AntennaResults, new: AntennaResults) -> bool:
    """Returns whether two antennas may be the same: their applicants, call signs and coordinates do not conflict.

    Names such as `Ku 1` are common, so the name alone does not tell.
    """
    facts = ((each.applicant, each.call_sign, each.site.latitude_deg, each.site.longitude_deg) for each in (old, new))
    return all(None in pair or pair[0] == pair[1] for pair in zip(*facts, strict=True))


def _site_of(file: str) -> str:
    return file.rpartition("/")[0]


def _stem_of(file: str) -> str:
    return file.rpartition("/")[2].rpartition(".")[0]  # .yml is .yaml


def _names_by_site(snapshot: Snapshot) -> dict[str, dict[str, AntennaResults]]:
    names: defaultdict[str, dict[str, AntennaResults]] = defaultdict(dict)
    for file, results in snapshot.antennas.items():
        names[_site_of(file)][folded(results.name)] = results
    return names


def _unique(marked: Iterable[tuple[Hashable, str]]) -> dict[Hashable, str]:
    pairs = list(marked)
    counts = Counter(mark for mark, _ in pairs)
    return {mark: file for mark, file in pairs if counts[mark] == 1}
