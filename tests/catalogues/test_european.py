import math

import pytest

from apps.catalogues import lookup, spelling, tables
from apps.catalogues.families import is_european
from apps.catalogues.tables import hollow_sections
from apps.engine.geometry.constants import constants_of
from apps.engine.geometry.section import Section

pytestmark = pytest.mark.django_db
EN = "EN 1993:2005"
EUROPEAN = [section for section in tables.listed_sections().values() if is_european(section)]


@pytest.mark.parametrize(
    ("label", "spellings"),
    [
        ("UB 254x102x22", "UB254X102X22; ST UB254X102X22; 254x102x22 UB; 254 x 102 UB 22; UKB254x102x22"),
        ("UC 203x203x46", "UC203X203X46; 203x203x46 UKC"),
        ("HEA 200", "HE200A; HE 200 A; HEA200; HE-A 200; ST HE200A"),
        ("HEM 200", "HE200M; HE 200 M"),
        ("IPE 330", "IPE330; TABLE ST IPE330"),
        ("Tee UC 203x203x46", "T UC203X203X46"),
        ("UPN 200", "UPN200; UNP 200; U200"),
        ("PFC 200x90x30", "PFC200X90X30; 200x90 PFC; CH200X90X30"),
        ("L 80x80x8", "L80x8; L80X80X8; UA80X80X8; 80x80x8; 80x80x8 EA; L 80*80*8"),
        ("L 100x50x6", "UA100x50x6 RA; L50x100x6"),
        ("2 L 100x50x6, long legs back to back", "LD UA100X50X6"),
        ("2 UPN 200, back to back", "D UPN200; 2UPN200"),
        ("CFSHS 100x100x5", "SHS 100x100x5; 100X5SHS; 100X5SHSCF; TUB1001005.0; QRO 100x5; CFRHS 100x100x5"),
        ("HFSHS 100x100x5", "HFSHS100X5; HF SHS 100x100x5; SHS 100x100x5 (HF); 100x100x5 SHSHF"),
        ("CFRHS 50x30x3.6", "RHS 50X30X3.6; RHS 30x50x3.6"),
        ("CFCHS 76.1x3.2", "CHS 76.1X3.2; 76.1X3.2CHS; PIP763.2; RO 76,1x3,2"),
        ("CFCHS 76.1x8", "CHS 76.1X8.0"),
    ],
)
def test_exported_spellings(label, spellings):
    for each in spellings.split(";"):
        assert lookup.match(each, EN).reading.label == label, each


@pytest.mark.parametrize(
    ("name", "first"),
    [
        ("UB 254x102", ["UB 254x102x22", "UB 254x102x25", "UB 254x102x28"]),
        ("ISA 100x100x8", ["L 100x100x8", "ISA 100x100x8"]),
        ("HE 200 AA", []),
        ("IPE 210", ["IPE 220"]),
    ],
)
def test_a_doubtful_name_is_asked_about(name, first):
    found = lookup.match(name, EN)
    assert found.reading is None
    assert [reading.label for reading in found.candidates][: len(first)] == first


def test_an_ambiguous_name_follows_the_standard():
    for name, indian, european in [
        ("100x100x8", "ISA 100x100x8", "L 100x100x8"),
        ("SHS 100x100x5", "SHS 100x100x5", "CFSHS 100x100x5"),
    ]:
        assert lookup.match(name, "IS 800:2007").reading.label == indian
        assert lookup.match(name, EN).reading.label == european
    assert [lookup.find(name).name for name in ("HE200A", "L80x8", "SHS 100x100x5")] == [
        "HEA 200",
        "L 80x80x8",
        "SHS 100x100x5",
    ]


def test_a_european_user_is_offered_european_sections():
    assert {family.catalogue for family in lookup.families(EN)} == {"EN"}
    for typed in ("", "l 80", "shs 100x100x5", "channel 200", "he200a"):
        assert (found := lookup.suggest(typed, EN))
        assert all(map(is_european, found)), typed


def test_a_design_leaves_out_unconfirmed_sizes():
    names = [section.name for section in lookup.family("L EN")]
    assert (len(names), "L 80x80x12" in names) == (156 - 17, False)
    assert lookup.find("L 80x80x12").thickness == 12


@pytest.mark.parametrize(
    ("name", "area_cm2", "iy_cm4", "iz_cm4"),
    [
        # Makers' tables, to three or four figures.
        ("IPE 330", 62.6, 11770, 788),
        ("HEA 200", 53.8, 3692, 1336),
        ("UPN 200", 32.2, 1910, 148),
        ("L 80x80x8", 12.3, 72.2, 72.2),
        ("HFSHS 100x100x5", 18.7, 279, 279),
        ("CFSHS 100x100x5", 18.4, 271, 271),
    ],
)
def test_published_figures(name, area_cm2, iy_cm4, iz_cm4):
    section = lookup.find(name)
    constants = constants_of(section)
    found = section.area / 1e2, constants.ix.value / 1e4, constants.iy.value / 1e4
    assert found == pytest.approx((area_cm2, iy_cm4, iz_cm4), rel=0.005)


def test_a_tube_of_any_size_has_the_corners_of_its_process():
    for section in (each for each in EUROPEAN if each.nominal_thickness):
        by_name = hollow_sections.named(spelling.terms(section.name))
        assert (by_name.name, by_name.hot_finished) == (section.name, section.hot_finished)
        assert by_name.area == pytest.approx(section.area, rel=2e-4)
    assert lookup.find("CFSHS 110x110x8").area == pytest.approx(110**2 - 94**2 - (4 - math.pi) * (20**2 - 12**2))
    assert lookup.find("CFSHS 50x50x12") is None


def test_a_saved_tube_stays_hot_finished():
    tube = lookup.find("HFRHS 200x100x8")
    assert Section(**tube.as_json()) == tube
    assert (tube.hot_finished, tube.corner_radii) == (True, (12, 8))


def test_the_pages_use_the_european_axes(catalogue, client, owner):
    client.force_login(owner)
    listing = client.get("/catalogues/", {"catalogue": "EN", "q": "he200a"}).text
    assert "HEA 200" in listing
    assert "r about z" in listing
    assert "<sub>pl,z</sub>" in client.get("/catalogues/section/", {"name": "HE200A"}).text
    assert "ask your supplier" in client.get("/catalogues/section/", {"name": "L 80x80x12"}).text
    assert "490 up to 40 mm; 470 up to 80 mm" in client.get("/catalogues/steels/").text
