"""The showing of a whole station: its own conditions, its keep-outs, and what they add to each antenna's exhibit."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from radhaz.physics.limits import TIERS
from radhaz.physics.rf_source import meeting_reach_m, shares_past_known_ground
from radhaz.problems import Problem, warning
from radhaz.reading.station_files import StationFile
from radhaz.results.antenna.advice import ASK_SOLVE, rounded_up_m
from radhaz.results.antenna.judged.required_mitigations import BEAM_CLEARANCE, keep_out_mitigations, undertaken
from radhaz.results.antenna.judged.showing import kept_by_distance, least_public_distance_m, least_status, status_of
from radhaz.results.antenna.study import Study, distinct_names
from radhaz.results.station.place_conditions import places_condition
from radhaz.results.station.site_study import SiteStudy, study_site
from radhaz.results.types.common import by_tier
from radhaz.results.types.showing import Condition, State
from radhaz.results.types.station import (
    InStation,
    StationCondition,
    StationConditionId,
    StationShowing,
    Unmet,
)

if TYPE_CHECKING:
    from radhaz.results.station.keep_out import JointSum

_FROM_WORST: tuple[State, ...] = ("contradicted", "open", "undertaken", "shown")
Parts = dict[str, Condition]  # each antenna's part in a condition of the station, by name


@dataclass(frozen=True)
class StationStudy:
    """A station's showing, its site study, and the warnings about the lines that contradict them."""

    results: StationShowing
    site: SiteStudy | None
    warnings: list[Problem]


def study_station(name: str, station: StationFile, studies: list[Study]) -> StationStudy:
    """Returns the showing of all the applicant's antennas together. Other licensees' count at the named places."""
    site, licensees = study_site(station, studies), tuple(dict.fromkeys(s.licensee for s in studies if s.licensee))
    named = {name: study for name, study in zip(distinct_names(studies), studies, strict=True) if not study.licensee}
    summed = {name: study for name, study in named.items() if not study.results.stands_alone}
    joint = joint_sum(summed)
    about_places = [places_condition(site, named, tier) for tier in TIERS] if site else []
    keep_outs = dict(_combined_keep_outs(joint, summed, site)) if joint else {}
    crossings, crossing_m = _crossings(summed, joint)
    greatest_m = max((each.distance_m or 0.0 for each in keep_outs.values()), default=None)
    conditions = (
        *(condition for condition, _ in about_places if condition),
        *(_with_contributors(each, joint, summed) for each in _of_parts("combined_keep_out", keep_outs, greatest_m)),
        *_of_parts("beams_cross", crossings, crossing_m),
    )
    unmet: list[tuple[Unmet, set[str]]] = [(each.id, set(each.antennas)) for each in conditions if not each.met_by]
    if in_doubt := {
        name for name, study in summed.items() if study.doubts or study.results.showing.is_unplaced_on_terrain
    }:
        unmet.append(("inputs", summed.keys() - in_doubt))  # the sum is in doubt for the others too
    antennas = tuple(
        replace(
            _in_station(name, study, joint, keep_outs, crossings, tuple(key for key, names in unmet if name in names)),
            contradicted=any(
                each and each.state == "contradicted" and name in each.antennas for each, _ in about_places
            ),
            licensees=licensees,
            has_local_background=any(each.background for each in station.places),
        )
        for name, study in named.items()
    )
    states = [*(each.state for each in conditions), *("undertaken" for each in antennas if each.elevation_assumed)]
    own = (study.results.showing.status for study in named.values())
    results = StationShowing(
        site=name,
        status=least_status([status_of(states), *own]),
        conditions=conditions,
        keep_out_m={each.name: each.keep_out_m for each in antennas},
        worst_public=site.results.worst_public if site else None,
        antennas=antennas,
    )
    contradicted = (
        _contradiction_warning(named[name], each) for name, each in keep_outs.items() if each.state == "contradicted"
    )
    about_site = [*(site.warnings if site else ()), *(each for _, found in about_places for each in found)]
    return StationStudy(results, site, [*about_site, *contradicted])


def not_judged(study: Study) -> InStation:
    """Returns the station's part in an antenna's results when a faulty file leaves the station without a showing."""
    return _in_station(study.results.name, study, None, {}, {}, ("faulty_file",))


def joint_sum(summed: Mapping[str, Study]) -> "JointSum | None":
    """Returns the sum over two or more antenna files. Those of one file are already summed in its own results."""
    summed = {name: study for name, study in summed.items() if not study.licensee}
    if len(summed) < 2:
        return None
    from radhaz.results.station.keep_out import JointSum

    return JointSum(summed)


def _combined_keep_outs(
    joint: "JointSum", summed: Mapping[str, Study], site: SiteStudy | None
) -> Iterator[tuple[str, Condition]]:
    """Yields the name of each antenna that has a part in the `combined_keep_out` condition, with that part."""
    contradicted = joint.with_public_inside()
    is_known = site and not {"terrain", "coordinates"}.intersection(site.results.unknown)
    is_placed = not any(study.missing_placement for study in summed.values())
    boundary = site.results.boundary if site and is_known and is_placed else None
    stated = {name: m for name, each in summed.items() if (m := each.results.public_distance_m) is not None}
    # The stated distances can serve though one is shorter than its circle. Then they are what must be kept.
    are_kept = not contradicted and any(m < joint.radii_m[name].uncontrolled for name, m in stated.items())
    for name, study in summed.items():
        results, radius_m = study.results, joint.radii_m[name].uncontrolled
        if name in contradicted:
            part = Condition("public_keep_out", "contradicted", radius_m, ())
        elif name in stated and stated[name] >= least_public_distance_m(results):
            part = kept_by_distance("public_keep_out", stated[name] if are_kept else radius_m, results)
        elif site and boundary and boundary.complies and site.encloses(study):
            part = Condition("public_keep_out", "shown", radius_m, ("boundary",))
        else:
            part = undertaken("public_keep_out", radius_m, keep_out_mitigations(radius_m), results)
        # The sum counts on a whole circle, where a dish with no elevation may undertake only to keep its beam clear.
        is_bare = part.state == "open" and radius_m > 0 and name in joint.assumed_rows
        if name in contradicted or name in joint.grown or is_bare:
            yield name, part


def _with_contributors(
    condition: StationCondition, joint: "JointSum | None", summed: Mapping[str, Study]
) -> StationCondition:
    """Returns the condition, with the antennas that add to the level inside an unmet keep-out among its own."""
    involved = {
        *condition.antennas,
        *(joint.contributors_inside(condition.lacking) if joint and condition.lacking else ()),
    }
    return replace(condition, antennas=tuple(name for name in summed if name in involved))


def _crossings(summed: Mapping[str, Study], joint: "JointSum | None") -> tuple[Parts, float | None]:
    """Returns the antennas that must keep their beams clear, and how far out beams that meet can be over the limit."""
    apertures = {
        name: each.emitter.times(each.results.summed_count) for name, each in summed.items() if each.results.aperture
    }
    peaks = {name: emitter.field_axis.peak_share("uncontrolled") for name, emitter in apertures.items()}
    involved, distance_m = set[str](), None
    if sum(summed[name].results.summed_count for name in apertures) > 1 and sum(peaks.values()) > 1:
        from radhaz.results.station.keep_out import responsible_antennas

        involved = set(responsible_antennas(peaks))
        distance_m = meeting_reach_m(apertures.values(), "uncontrolled")
    if joint:
        from radhaz.results.station.keep_out import responsible_antennas

        involved |= set(joint.reaching_other_floors(involved))
        if (sources := [each for study in summed.values() for each in study.sources]) and sources[0].terrain:
            shares = iter(shares_past_known_ground(sources))
            past = {name: sum(next(shares) for _ in study.sources) for name, study in summed.items()}
            involved |= set(responsible_antennas(past) if sum(past.values()) > 1 else ())
    parts = {
        name: undertaken("beam_clear", None, BEAM_CLEARANCE, summed[name].results)
        for name in summed
        if name in involved
    }
    return parts, distance_m


def _of_parts(key: StationConditionId, parts: Parts, distance_m: float | None) -> Iterator[StationCondition]:
    """Yields the station's condition that the antennas' parts make up, if there are any. It has their worst state."""
    if parts:
        lacking = tuple(name for name, each in parts.items() if not each.met_by)
        yield StationCondition(
            id=key,
            state=min((each.state for each in parts.values()), key=_FROM_WORST.index),
            met_by=() if lacking else tuple(dict.fromkeys(kind for each in parts.values() for kind in each.met_by)),
            antennas=tuple(parts),
            lacking=lacking,
            distance_m=distance_m,
        )


def _in_station(
    name: str,
    study: Study,
    joint: "JointSum | None",
    keep_outs: Parts,
    crossings: Parts,
    unmet: tuple[Unmet, ...],
) -> InStation:
    results, own_m = study.results, study.keep_out_m
    around_m, row = (joint.radii_m.get(name), joint.assumed_rows.get(name)) if joint else (None, None)
    return InStation(
        name=name,
        keep_out_m=by_tier(lambda tier: max(own_m[tier], around_m[tier] if around_m else 0.0)),
        own_keep_out_m=own_m,
        all_around_m=around_m,
        lowest_elevation_deg=row.elevation_deg if row else results.named_elevation_deg,
        elevation_assumed=row is not None,
        assumed_height_m=results.assumed_height_m,
        stands_alone=results.stands_alone,
        combined_keep_out=keep_outs.get(name),
        beams_cross=crossings.get(name),
        unmet=unmet,
        existing=bool(results.existing),
    )


def _contradiction_warning(study: Study, part: Condition) -> Problem:
    assert part.distance_m is not None and study.results.public_distance_m is not None
    if part.distance_m > study.results.public_distance_m:
        keep_out = rounded_up_m(part.distance_m)
        message = f"With the other antennas transmitting, the keep-out is {keep_out}, and this is inside it."
        remedy = ASK_SOLVE
    else:
        message = (
            "This lets the public into the keep-out of a neighboring antenna, or where their sum is over the limit."
        )
        remedy = "Give every antenna its `public_distance`, or replace them all by the station's `boundary`."
    return warning(study.file.tree.at("public_distance").location, "public_inside_keep_out", f"{message} {remedy}")
