"""What must hold for every member and joint."""

import copy
import json
import math
import random

import pytest

from apps.engine.errors import InputError
from apps.engine.report import GoverningForces
from apps.engine.supported import SHAPE_NAMES
from apps.engine.working.entries import Step, figures_for
from tests.engine.examples import cases, run
from tests.engine.generators import random_calc, random_reports

KN_PER_KIP = 4.4482216152605
ODD_VALUES = [
    0, -1, 0.001, 0.0011, 1e-12, 0.3, 1, 2, 3, 7.5, 45, 399, 1e4, 1e6, 1e300, -1e300, 10**400, math.nan, math.inf,
    "", "x", "\x00", None, True, [], [0], [0, 0], [[]], [[1, 1]], {}, {"shape": 1},
]  # fmt: skip


def steps(report):
    return [entry for part in report.parts for entry in part.entries if isinstance(entry, Step)]


def assert_sound(report):
    json.dumps(report.as_json(), allow_nan=False)
    assert report.inputs and report.joint_name
    for step in steps(report):
        assert math.isfinite(step.symbol.value), step.words
        if step.symbol.name.startswith("A"):
            assert step.symbol.value >= 0, step.words
    assert all(check.capacity > 0 for check in report.strengths)


def places(node):
    """Every container and key in a document."""
    for key in range(len(node)) if isinstance(node, list) else list(node):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


@pytest.mark.parametrize("shape", SHAPE_NAMES)
def test_results_are_sound_and_each_line_keys_in_to_its_result(shape):
    standard = "AISC 360-16" if "hollow" in shape else None
    for _, report in [
        *random_reports(1, 50, shape=shape, standard="IS 800:2007"),
        *random_reports(3, 40, shape=shape, standard="EN 1993:2005"),
        *random_reports(2, 70, shape=shape, standard=standard),
    ]:
        assert_sound(report)
        for step in steps(report):
            assert step.formula.as_printed(figures_for(step.formula)) == pytest.approx(
                step.formula.value, rel=1e-3, abs=1e-9
            )


@pytest.mark.parametrize("seed", range(4))
def test_spoiled_input_is_refused_by_field_or_calculated_soundly(seed):
    rng = random.Random(seed)
    examples = [case["calc"] for case in cases("core", "full").values()]
    refused = 0
    for _ in range(700):
        document = copy.deepcopy(rng.choice(examples)) if rng.random() < 0.4 else random_calc(rng)
        for _ in range(rng.randint(1, 2)):
            node, key = rng.choice(list(places(document)))
            if type(node[key]) is float or (type(node[key]) is int and abs(node[key]) < 1e9 and rng.random() < 0.7):
                node[key] = rng.choice([node[key] * rng.choice([0.01, 0.3, 0.9, 3, 100]), rng.choice(ODD_VALUES[:14])])
            else:
                node[key] = copy.deepcopy(rng.choice(ODD_VALUES))
        try:
            assert_sound(run(document))
        except InputError as error:
            assert error.field and error.message, document
            refused += 1
    assert 200 < refused < 650


@pytest.mark.parametrize("standard", ["AISC 360-22", "AISC 360-16"])
def test_lrfd_and_asd_keep_their_ratio(standard):
    for document, report in random_reports(5, 150, standard=standard):
        other = run(document | {"method": "ASD" if document["method"] == "LRFD" else "LRFD"})
        lrfd, asd = (report, other) if document["method"] == "LRFD" else (other, report)
        for check in (each for each in lrfd.strengths if each.unit):
            # φΩ is 1.5, but for the rounding of Ω to two decimals.
            assert check.capacity / asd.checks[check.key].capacity == pytest.approx(1.5, rel=3e-3), check.key


def converted(document, units):
    """The same member, connection and loads in the other system of units."""
    power = 1 if units == "SI" else -1
    unitless = ("format", "per_line", "threaded_planes", "covers", "plates", "mu", "ubs")

    def scaled(node, key, factor):
        if isinstance(node, dict):
            return {name: scaled(it, name, KN_PER_KIP if name == "load" else factor) for name, it in node.items()}
        if isinstance(node, list):
            return [scaled(it, key, factor) for it in node]
        return node * factor**power if type(node) in (int, float) and key not in unitless else node

    return scaled(document, "", 25.4) | {"units": units}


@pytest.mark.parametrize("standard", ["AISC 360-22", "AISC 360-16", "AISC LRFD 1999"])
@pytest.mark.parametrize(("units", "other", "factor"), [("US", "SI", KN_PER_KIP), ("SI", "US", 1 / KN_PER_KIP)])
def test_changing_units_changes_no_verdict_status_or_strength(standard, units, other, factor):
    for document, before in random_reports(6, 150, standard=standard, units=units):
        after = run(converted(document, other))
        assert after.verdict == before.verdict, document
        assert {key: it.status for key, it in after.checks.items()} == {
            key: it.status for key, it in before.checks.items()
        }, document
        for check in (each for each in before.strengths if each.share):
            assert after.checks[check.key].capacity == pytest.approx(check.capacity * factor, rel=1e-9), document


def test_the_two_figures_shown_beside_a_utilisation_divide_to_it():
    for _, report in random_reports(9, 200):
        demand, capacity, unit = report.governing_forces
        assert GoverningForces.from_result(report.as_json()) == (demand, capacity, unit)
        assert report.utilisation == (None if demand is None else pytest.approx(demand / capacity))


def test_a_connection_is_used_as_much_by_a_compression_as_by_an_equal_tension():
    both_ways = (
        "bolts.",
        "welds.",
        "pin.bearing",
        "pin.double_shear",
        "gusset.yield",
        "cover.yield",
        "other.yield",
        "lug.gusset_",
        "lug.member_",
    )
    compared = 0
    for document, _ in random_reports(10, 150):
        if document["connection"].get("bolts", {}).get("slip", {}).get("at") == "service":
            continue
        # Eurocode 3 refuses a class 4 section that an eccentric connection bends under compression.
        document["options"]["concentric"] = (
            document["standard"] == "EN 1993:2005" and "pin" not in document["connection"]
        )
        pulled, pushed, light = (
            run(document | {"load": load})
            for load in ({"tension": 400}, {"tension": 5, "compression": 400}, {"tension": 5})
        )
        for check in pushed.strengths:
            if check.share and check.key != "lug.section":
                like = pulled if check.key.startswith(both_ways) else light
                assert check.demand == pytest.approx(like.checks[check.key].demand), (check.key, document)
                compared += 1
    assert compared > 500


def test_a_regular_pattern_and_its_table_of_holes_agree():
    compared = 0
    for document, report in random_reports(7, 250):
        bolts = document["connection"].get("bolts", {})
        if "lines" in bolts and not report.tie.lug:
            holes = [list(hole) for hole in report.tie.bolts.holes]
            random.Random(0).shuffle(holes)
            rest = {
                key: value
                for key, value in bolts.items()
                if key not in ("lines", "per_line", "pitch", "end", "stagger")
            }
            listed = run(document | {"connection": document["connection"] | {"bolts": rest | {"holes": holes}}})
            assert {key: check.status for key, check in listed.checks.items()} == {
                key: check.status for key, check in report.checks.items()
            }
            assert [check.capacity for check in listed.strengths] == pytest.approx(
                [check.capacity for check in report.strengths]
            )
            compared += 1
    assert compared > 40


def test_the_capacity_is_the_force_at_which_a_strength_check_starts_to_fail():
    for document, report in random_reports(8, 150):
        bolts = document["connection"].get("bolts", {})
        if bolts.get("slip", {}).get("at") == "service":
            continue
        if report.tie.calc.standard == "IS 800:2007":
            document["options"]["exempt_from_minimum_force"] = True
        for factor, status in ((0.999, {"pass"}), (1.001, {"fail"})):
            loaded = run(document | {"load": {"tension": report.capacity * factor}})
            governing = max((check for check in loaded.strengths if check.share), key=lambda check: check.utilisation)
            assert {governing.status} == status, document
