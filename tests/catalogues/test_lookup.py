from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from apps.catalogues import lookup, seed, spelling, tables
from apps.catalogues.models import BoltGrade, CatalogueSection, Edition, SteelGrade
from apps.engine.calcfile import parse
from apps.engine.errors import InputError

pytestmark = pytest.mark.django_db
IS, AISC = "IS 800:2007", "AISC 360-22"


def calc(section, **connection):
    return parse(
        {"format": 1, "standard": IS, "member": {"section": section, "steel": "E250"}, "connection": connection}
    )


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("isa 100 x 75 × 8", "ISA 100x75x8"),
        ("ISA100*75*8", "ISA 100x75x8"),
        ("l3.5x3x.25", "L3-1/2X3X1/4"),
        ("L 3 1/2 x 3 x 1/4", "L3-1/2X3X1/4"),
        ("L3½×3×¼", "L3-1/2X3X1/4"),
        ("HSS6x0.5", "HSS6.000X0.500"),
        ("pipe 4 xs", "Pipe4XS"),
        ("chs 77,5x3", "CHS 77.5x3"),
        ("RHS 48x96x4", "RHS 96x48x4"),
        ("200X8SHS", "SHS 200x200x8"),
        ("50 NB (M)", "CHS 60.3x3.6"),
        ("LC 150", "ISLC 150"),
        ("Tee ISHB 200", "Tee ISHB 200"),
        ("2-ISA 75x75x6", "ISA 75x75x6"),
    ],
)
def test_find_ignores_spacing_case_and_the_form_of_numbers(typed, name):
    assert lookup.find(typed).name == name


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "ISA 100x75",
        "ISMC 150*",
        "L4X4X8",
        "CHS 50x25",
        "CHS 76,1",
        "CHS 4x0.25",
        "SHS 72x70x4",
        "L4X4X1/0",
        "50 NB",
        "65 NB L",
        "150 NB M",
        "TUB60604",
        "2-ISMB 200",
        "2-ISMC 150 F/F",
        "Tee W8X21",
    ],
)
def test_find_never_guesses(typed):
    assert lookup.find(typed) is None


def test_a_published_section_costs_no_query(django_assert_num_queries):
    with django_assert_num_queries(0):
        assert lookup.resolve(calc("isa90x60x6"))["isa90x60x6"].name == "ISA 90x60x6"
        assert lookup.family("isa")[0].name == "ISA 20x20x3"


def test_a_tee_can_be_cut_from_any_indian_beam():
    tee = lookup.find("Tee WPB 200x200x61.3")
    assert (tee.depth, tee.mass, tee.parent_depth) == (100, 30.65, 200)
    # A 200 x 15 flange, an 85 x 9 stem and two 18 mm fillets, whose centroid is 4.02 from the flange.
    assert tee.y_bar == pytest.approx((3000 * 7.5 + 765 * 57.5 + 139.1 * 19.02) / 3904.1, rel=1e-3)


def test_saved_properties_take_priority_over_the_catalogue():
    saved = replace(lookup.find("ISA 90x60x6"), area=865)
    assert lookup.resolve(calc("ISA 90x60x6"), {"ISA 90x60x6": saved, "other": saved}) == {"ISA 90x60x6": saved}


def test_unknown_names_are_refused_by_field_with_similar_names():
    with pytest.raises(InputError) as refusal:
        lookup.resolve(calc("ISA 90x60x7", lug={"section": "2 ISA 75x75x6", "gusset_bolts": 2, "member_bolts": 2}))
    member, lug = refusal.value.faults
    assert (member.field, lug.field) == ("member.section", "connection.lug.section")
    assert "ISA 90x60x8, ISA 90x60x6" in member.message
    assert "names a pair. Name one section here: ISA 75x75x6" in lug.message


@pytest.mark.parametrize(
    ("typed", "standard", "first"),
    [
        ("90 60 6", IS, ["ISA 90x60x6"]),
        ("60,90,6", IS, ["ISA 90x60x6"]),
        ("75 6", IS, ["ISA 75x75x6", "ISA 75x50x6"]),
        ("isa 100", IS, ["ISA 100x50x6", "ISA 100x50x7", "ISA 100x50x8"]),
        ("ismb 3", IS, ["ISMB 300", "ISMB 350"]),
        ("mc 150", IS, ["ISMC 150"]),
        ("chs 76.", IS, ["CHS 76.1x2.9"]),
        ("50 nb", IS, ["CHS 60.3x2.9", "CHS 60.3x3.6", "CHS 60.3x4.5"]),
        ("chs 77x3", IS, ["CHS 77x3"]),
        ("w8x21", IS, ["W8X21"]),
        ("l4x4", AISC, ["L4X4X1/4", "L4X4X5/16"]),
        ("l4x4x3/", AISC, ["L4X4X3/8", "L4X4X3/4"]),
        ("l 4 4 1/2", AISC, ["L4X4X1/2"]),
        ("w8", AISC, ["W8X10", "W8X13"]),
        ("pipe 4", AISC, ["Pipe4STD", "Pipe4XS"]),
    ],
)
def test_suggestions_come_best_first(typed, standard, first):
    assert [section.name for section in lookup.suggest(typed, standard)][: len(first)] == first


def test_no_two_catalogues_share_a_name():
    names = [spelling.terms(name) for catalogue in tables.SOURCES for name in tables.sections_of(catalogue)]
    assert len(set(names)) == len(names)


def test_a_whole_name_suggests_its_own_section_first():
    for name in list(tables.all_sections())[::13]:
        assert lookup.suggest(name, None)[0].name == name


def test_suggestions_respect_the_shapes_and_the_limit():
    assert [section.family for section in lookup.suggest("150", IS, ["channel"], limit=1)] == ["ISMC"]
    assert lookup.suggest("chs 77x3", IS, ["angle"]) == []


def test_families_are_lightest_first_and_follow_the_standard(own_angle):
    names = [family.name for family in lookup.families(IS)]
    assert (names[:3], names[-2:], "W" in names) == (["ISA", "ISMC", "ISMPC"], ["RHS", "Own angle"], False)
    for family in lookup.families():
        masses = [section.mass for section in lookup.family(family.name)]
        assert masses
        assert masses == sorted(masses)
    assert lookup.family("ISXX") == ()


def test_changes_made_by_another_process_are_seen_at_once(own_angle):
    assert lookup.find("ua120x80x8").area == 1550
    own_angle.set_section(replace(own_angle.section, area=1540))
    CatalogueSection.objects.bulk_update([own_angle], ["properties", "stamp"])
    assert lookup.suggest("ua 120", AISC)[0].area == 1540
    CatalogueSection.objects.all().delete()
    assert lookup.find("ua120x80x8").name == "L 120x80x8"


PIECES = st.sampled_from(
    [
        "L",
        "ISA",
        "HSS",
        "CHS",
        "SHS",
        "LD",
        "ST",
        "LLBB",
        "SP",
        "NB",
        "PIP",
        "TUB",
        "T",
        "M",
        "TABLE",
        "2",
        "4",
        "0",
        "9" * 40,
    ]
)
TEXT = st.lists(PIECES | st.sampled_from("x/.,- *½\0\ud800") | st.text(max_size=2), max_size=9).map("".join)


@settings(max_examples=150, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(TEXT, st.sampled_from([IS, AISC]))
def test_any_text_gives_a_section_or_a_reason(text, standard):
    match = lookup.match(text, standard)
    assert bool(match.reading) != bool(match.doubt)
    assert all(lookup.find(section.name) == section for section in lookup.suggest(text, standard))


def test_loading_is_done_once_and_keeps_the_firms_own(own_angle, django_assert_num_queries):
    own_angle.set_section(replace(own_angle.section, name="W8X21")).save()
    assert seed.load()
    with django_assert_num_queries(1):
        assert not seed.load()
    Edition.objects.update(fingerprint="an earlier release")
    assert seed.load()
    assert {row.name: row.section for row in CatalogueSection.objects.filter(own=False)} == tables.listed_sections()
    assert lookup.find("W8X21 (own)").area == 1550
    assert SteelGrade.objects.get(name="E250").fu == 410
    assert BoltGrade.objects.get(name="A325").group == "120"
