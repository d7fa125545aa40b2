"""What must hold for every member in compression or bending."""

import copy
import json
import math
import random
from dataclasses import replace
from itertools import pairwise

import pytest

from apps.catalogues.tables import all_sections
from apps.engine.calcfile import parse
from apps.engine.check import check
from apps.engine.errors import InputError
from apps.engine.geometry.section import NOT_TABULATED
from apps.engine.report import AxialSummary
from apps.engine.supported import SHAPE_NAMES
from apps.engine.working.entries import figures_for
from apps.engine.working.units import KN_PER_KIP, MM_PER_INCH, MPA_PER_KSI
from tests.engine.examples import cases, run
from tests.engine.struts import BASES, member_only, random_struts, restraint
from tests.engine.test_properties import ODD_VALUES, assert_sound, places, steps
from tests.engine.test_symbols import clashes

SECTIONS = all_sections()
CATALOGUED_SHAPES = sorted({section.shape for section in SECTIONS.values()})
# E3's two equations, and the equations of chapter F, meet only to the rounding of their constants.
ROUNDING = 0.004
EUROCODE = ("EN 1993:2005", None)


def sections_of(shape):
    return [(name, section) for name, section in SECTIONS.items() if section.shape == shape]


def at_length(document, length):
    return run(document | {"member": document["member"] | {"length": length}})


def in_range_of_e5(report):
    return "one leg" in report.checks["member.compression"].values["mode"]


def is_class_4_round_tube(section, fy):
    """EN 1993-1-1 Table 5.2: d/t is above 90 ε²."""
    return section.shape == "round_hollow" and section.depth / section.thickness > 90 * 235 / fy


def in_us_units(document, length):
    member, steel = document["member"], document["member"]["steel"]
    member = member | {"length": length / MM_PER_INCH, "steel": {key: it / MPA_PER_KSI for key, it in steel.items()}}
    connection = document["connection"] | {"gusset": {"thickness": 10 / MM_PER_INCH}}
    return document | {"units": "US", "member": member, "connection": connection}


@pytest.mark.parametrize("basis", [None, EUROCODE], ids=["IS 800 or AISC 360", "Eurocode 3"])
@pytest.mark.parametrize("shape", CATALOGUED_SHAPES)
def test_every_catalogue_section_weakens_with_length_stays_below_its_squash_load_and_ignores_units(shape, basis):
    rng = random.Random(shape)
    for name, section in sections_of(shape):
        document, r = member_only(rng, name, section, basis), section.in_units("SI").r_min
        lengths = [r * rng.uniform(low, high) for low, high in ((1, 40), (40, 110), (110, 160))]
        if basis == EUROCODE and is_class_4_round_tube(section, document["member"]["steel"]["fy"]):
            with pytest.raises(InputError, match="round tube of class 4"):
                at_length(document, lengths[0])
            continue
        reports = [at_length(document, length) for length in lengths]
        strengths = [report.checks["member.compression"].capacity for report in reports]
        assert 0 < strengths[0] <= reports[0].checks["member.yield"].capacity * (1 + 1e-9), document
        for shorter, longer in pairwise(range(3)):
            if in_range_of_e5(reports[shorter]) == in_range_of_e5(reports[longer]):
                assert strengths[longer] <= strengths[shorter] * (1 + 1e-9), (document, lengths)
        if "method" in document:
            in_kips = run(in_us_units(document, lengths[1])).checks["member.compression"].capacity
            assert in_kips * KN_PER_KIP == pytest.approx(strengths[1], rel=1e-9), document


@pytest.mark.parametrize("shape", CATALOGUED_SHAPES)
def test_compressive_strength_jumps_only_at_the_end_of_e5(shape):
    """No mode loses strength faster than the Euler load does."""
    rng, step = random.Random(shape), 1.03
    for name, section in rng.sample(sections_of(shape), 12 if shape == "angle" else 4):
        document, r = member_only(rng, name, section), section.in_units("SI").r_min
        reports = [at_length(document, 8 * r * step**power) for power in range(120)]
        for shorter, longer in pairwise(reports):
            ratio = longer.checks["member.compression"].capacity / shorter.checks["member.compression"].capacity
            beyond_e5 = "truss" in document["member"]["buckling"] and longer.checks["member.slenderness"].demand > 140
            if not (beyond_e5 and in_range_of_e5(shorter) != in_range_of_e5(longer)):
                assert 1 / step**2 - ROUNDING <= ratio <= 1 + 1e-9, (document, longer.tie.calc.member.length)


@pytest.mark.parametrize("shape", CATALOGUED_SHAPES)
def test_bending_strength_falls_with_length_and_stays_below_the_plastic_moment(shape):
    rng = random.Random(shape)
    for name, section in rng.sample(sections_of(shape), 60):
        document, section = member_only(rng, name, section), section.in_units("SI")
        if document["member"]["arrangement"] == "star":
            continue
        del document["member"]["buckling"]
        document["load"] = {"tension": 0, "moment_x": rng.choice([1, -1]), "moment_y": rng.choice([0.5, -0.5])}
        reports = [at_length(document, section.r_min * ratio) for ratio in (5, 30, 60, 120, 240, 500)]
        # No fibre is further from the centroid than the diagonal, and the plastic modulus is at most A r.
        bound = reports[0].checks["member.yield"].capacity * (math.hypot(section.depth, section.width) + 5) / 1000
        for key in ("member.bending_x", "member.bending_y"):
            strengths = [report.checks[key].capacity for report in reports if key in report.checks]
            assert all(0 < later <= earlier * (1 + ROUNDING) < bound for earlier, later in pairwise(strengths)), (
                document
            )


@pytest.mark.parametrize("shape", SHAPE_NAMES)
def test_a_struts_lines_key_in_to_their_results_and_no_symbol_means_two_things(shape):
    for standard, _ in BASES[:2]:
        for document, report in random_struts(1, 45, shape=shape, standard=standard):
            assert_sound(report)
            for step in steps(report):
                keyed = step.formula.as_printed(figures_for(step.formula))
                assert keyed == pytest.approx(step.formula.value, rel=1e-3, abs=1e-9), (step.words, document)
            assert clashes(report.parts) == {}, document


def test_the_member_lies_on_its_column_curve_and_the_summary_survives_storage():
    for document, report in random_struts(2, 150):
        curve, strut = report.column_curve, report.checks["member.compression"]
        assert curve.member in [pytest.approx(point) for point in curve.points], document
        assert all(later[1] <= earlier[1] for earlier, later in pairwise(curve.points))
        assert curve.member[1] * strut.values["area"] == pytest.approx(strut.capacity * report.tie.units.raw_per_force)
        assert AxialSummary.from_result(json.loads(json.dumps(report.as_json()))) == report.axial
        assert report.axial.compression.capacity <= strut.capacity
        assert report.verdict != "incomplete"


def test_a_calculation_saved_by_the_first_release_takes_a_buckling_check_and_keeps_its_other_results():
    """That release stored no bending or torsion properties with a section."""
    rng, compared = random.Random(3), 0
    for case in cases("core", "full").values():
        document = copy.deepcopy(case["calc"])
        if "pin" in document["connection"] or "1999" in document["standard"]:
            continue
        document["member"].setdefault("length", 100)
        names = parse(document).section_names().values()
        stored = {name: replace(SECTIONS[name], tabulated=NOT_TABULATED) for name in names}
        before = check(parse(document), stored)
        if before.tie.splice and before.tie.splice.other_section.thickness < before.tie.section.thickness:
            continue
        document["member"]["buckling"] = restraint(rng, document, before.tie.section.shape)
        after = check(parse(document), stored)
        for key, old in before.checks.items():
            if key not in ("member.slenderness", "detailing.stitch"):
                new = after.checks[key]
                assert (new.demand, new.capacity, new.status) == (old.demand, old.capacity, old.status), key
        assert (after.capacity, after.member_capacity) == (before.capacity, before.member_capacity)
        # Thin-walled theory ignores fillets, so it is a little on the safe side of the tabulated constants.
        ratio = after.checks["member.compression"].capacity / run(document).checks["member.compression"].capacity
        assert 0.9 < ratio < 1.02
        compared += 1
    assert compared > 20


def test_a_spoiled_strut_is_refused_by_field_or_calculated_soundly():
    rng, refused = random.Random(4), 0
    documents = [document for document, _ in random_struts(4, 100)]
    documents += [case["calc"] for case in cases("struts", "bending").values()]
    for _ in range(1200):
        document = copy.deepcopy(rng.choice(documents))
        for _ in range(rng.randint(1, 2)):
            numbers = [(node, key) for node, key in places(document) if type(node[key]) in (int, float)]
            node, key = rng.choice(numbers)
            node[key] = rng.choice([node[key] * rng.choice([0.01, 0.3, 3, 100]), rng.choice(ODD_VALUES[:14])])
        try:
            assert_sound(run(document))
        except InputError as error:
            assert error.field and error.message, document
            refused += 1
    assert 200 < refused < 900
