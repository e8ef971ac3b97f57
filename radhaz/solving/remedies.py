"""The changes that would remove a contradiction, for `radhaz check`."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from radhaz.problems import for_shell
from radhaz.results.antenna.study import Study
from radhaz.results.station.folder_study import SiteFolder
from radhaz.solving.contradictions import in_words, own_contradictions
from radhaz.solving.input_limits import Answer, answers
from radhaz.solving.trials import Trials, trials_of

# Past these, finding the remedies would make a check slow.
_MOST_ANTENNAS_SUMMED, _MOST_OUTLINES = 3, 4
_ALLOWANCE, _COST_WITH_A_SEARCH = 15, 5  # in antennas that have only a `public_distance`
_MOST_REFERRED = 5  # of one site
_OR_SAFER = dict.fromkeys(("flange_power_w", "eirp_w", "duty_cycle"), " or less") | {"min_elevation_deg": " or more"}


def remedies(antennas: Iterable[tuple[Study, SiteFolder]]) -> Iterator[tuple[Path, str]]:
    """Yields the file of each antenna that has part in a contradiction, with its remedies or the way to find them."""
    allowance, referred = _ALLOWANCE, dict[Path, int]()
    for study, site in antennas:
        if not _is_involved(study, site):
            continue
        path, cost = study.file.path, _cost(study, site)
        if cost is not None and cost <= allowance:
            allowance -= cost
            yield path, _in_words(trials_of(site, study), site)
        elif referred.setdefault(site.path, 0) < _MOST_REFERRED:
            referred[site.path] += 1
            command = f"radhaz solve {for_shell(str(path))}"
            yield path, f"`{command}` finds the power, elevation, height or mute zones that would fix it."


def _is_involved(study: Study, site: SiteFolder) -> bool:
    in_station = site.in_station.get(study.file.path)
    if any(own_contradictions("", study)):
        return True
    if in_station and site.showing:
        # An antenna with no position is named by a condition about places only because it is left out of the sums.
        conditions = (each for each in site.showing.conditions if study.sources or each.id == "combined_keep_out")
        return any(each.state == "contradicted" and in_station.name in each.antennas for each in conditions)
    # An antenna that is placed and is in no package leaves no condition of its station open.
    about_places = {"public_places", "controlled_places"}.intersection(in_station.unmet if in_station else ())
    return bool(about_places) and not study.missing_placement


def _cost(study: Study, site: SiteFolder) -> int | None:
    """Returns what finding the antenna's remedies takes of the allowance, or None if they are not to be found here."""
    in_station, places = site.in_station.get(study.file.path), site.station.places
    is_summed = site.has_package and not study.results.stands_alone
    count = sum(len(each.file.spots) or 1 for each in (site.counted if is_summed else (study,)))
    is_large = count > _MOST_ANTENNAS_SUMMED or sum(each.kind != "point" for each in places) > _MOST_OUTLINES
    if is_large or (in_station and "faulty_file" in in_station.unmet):
        return None
    return _COST_WITH_A_SEARCH if places or count > 1 else 1


def _in_words(trials: Trials, site: SiteFolder) -> str:
    stuck, own = trials.when_silent - trials.of_others, trials.now - trials.of_others
    if any(each.kind == "over_limit" for each in stuck):
        command = f"radhaz solve {for_shell(str(trials.study.file.path))}"
        more = f" `{command}` tells what it could do alone." * trials.is_contradicted_by_others
        return f"No change to this antenna is enough: even when it is silent, {in_words(stuck)}.{more}"
    if not own:
        return f"Another antenna's file must change: {in_words(trials.of_others)}."
    serving = (each for each in answers(trials) if each.limit is not None and each.lines and each.clears_all)
    found = [_remedy(each, bool(trials.station.places)) for each in serving]
    if all(each.kind == "inside_public_distance" for each in own):
        found.append("no `public_distance`, since the station's places say where the public is")
    is_placed = not any(each.missing_placement for each in site.counted)
    if site.has_package and is_placed and all(each.is_about_the_boundary for each in own):
        found.append(f"a wider `boundary`, which `radhaz solve {for_shell(str(site.path))}` draws")
    if not found:
        return "No change of power, elevation, height or mute zones is enough by itself."
    return f"Any one of these removes the contradiction: {'; '.join(found)}."


def _remedy(answer: Answer, has_places: bool) -> str:
    """Returns the lines, and whether a safer value serves too. A greater height or distance may meet another place."""
    safer = _OR_SAFER.get(answer.field, " or more" * (answer.field == "public_distance_m" and not has_places))
    first, tick, rest = answer.lines[1:].partition("`")
    return f"`{first}{tick}{safer}{rest}"
