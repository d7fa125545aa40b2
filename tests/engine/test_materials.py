import pytest

from apps.engine.errors import InputError
from apps.engine.materials import BOLT_GRADES, TABLE_3_1, bolt_grade, electrode_strength, steel_for, steel_grade
from apps.engine.working.units import SI, US
from tests.engine.examples import run


@pytest.mark.parametrize(
    ("grade", "spellings"),
    [
        ("E250", "E250BR; E 250 A; E250 B0; IS 2062 E250 BR; IS 2062:2011 E250C; Fe 410; Fe410WA; E 250 (Fe 410 W) B"),
        ("E350", "E350BR; Fe 490"),
        ("E410", "E410; E 410 C; Fe540"),
        ("YSt355", "YSt 355; IS 1161 YSt-355"),
        ("S275", "S275JR; S 275 J0; S275J2+N; BS EN 10025-2 S275JR"),
        ("S355H", "S355J2H; S355 J0H; EN 10210-1 S355J2H"),
        ("S460N", "S460NL"),
        ("A709-50", "A709-50; ASTM A709 Grade 50; A709 Gr. 50"),
        ("A709-50W", "A709 Gr 50W"),
        ("A572-50", "A572Gr50; ASTM A572/A572M Grade 50"),
        ("A992", "A992Fy50; A992-50"),
        ("A53-B", "A53; A53 Gr B"),
    ],
)
def test_spellings_of_steel(grade, spellings):
    assert {steel_grade(name.strip(), "steel").name for name in spellings.split(";")} == {grade}


@pytest.mark.parametrize("name", ["S275N", "S355M", "S460", "S355MC", "S355NH", "A709", "A709-70", "E2500", "A572"])
def test_a_name_that_may_have_other_strengths_is_refused(name):
    with pytest.raises(InputError, match="not a known grade"):
        steel_grade(name, "steel")


@pytest.mark.parametrize(
    ("name", "thickness", "table", "strengths"),
    [
        ("S355", 40, TABLE_3_1, (355, 490)),
        ("S355", 41, TABLE_3_1, (335, 470)),
        ("S355", 16, None, (355, 470)),
        ("S355", 17, None, (345, 470)),
        ("S275", 80, None, (245, 410)),
        ("S355H", 20, TABLE_3_1, (355, 510)),
        ("S355H", 20, None, (345, 470)),
        ("E250", 20, TABLE_3_1, (240, 410)),
        ("YSt355", 5, None, (355, 490)),
    ],
)
def test_strengths_depend_on_the_table_and_the_thickness(name, thickness, table, strengths):
    assert steel_for(name, thickness, SI, "steel", table=table)[1:3] == strengths


@pytest.mark.parametrize(("name", "thickness"), [("S275", 81), ("S275H", 41)])
def test_a_part_thicker_than_the_table_is_refused(name, thickness):
    with pytest.raises(InputError, match="Give fy and fu"):
        steel_for(name, thickness, SI, "steel", table=TABLE_3_1)


@pytest.mark.parametrize(
    ("ksi", "spellings"),
    [
        (60, "E6013; E60XX"),
        (70, "E7018; E 7018-1; E7018-1H4R; AWS E7024; ER70S-6; E71T-1C; E70C-6M; F7A2-EM12K; E70XX"),
        (80, "E8018-C3; E81T1-Ni1"),
        (100, "E10018-D2; E100"),
        (110, "E11018M"),
    ],
)
def test_spellings_of_electrodes(ksi, spellings):
    assert {electrode_strength(name.strip(), US) for name in spellings.split(";")} == {ksi}


def test_indian_electrodes_and_other_metals():
    assert [electrode_strength(name, SI) for name in ("ER4211", "EB5426H3JX")] == [410, 510]
    for name in ("ER4043", "E308L-16", "E701"):
        with pytest.raises(InputError):
            electrode_strength(name, SI)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("A325-N", ("A325", "120", "N")),
        ("a325x", ("A325", "120", "X")),
        ("A490M-X", ("A490", "150", "X")),
        ("A325 SC", ("A325", "120", "SC")),
        ("F3125 Grade A325", ("A325", "120", "")),
        ("Group 120", ("Group 120", "120", "")),
        ("Group B-X", ("Group 150", "150", "X")),
        ("Group 150-N", ("Group 150", "150", "N")),
        ("class 8.8", ("8.8", "8.8", "")),
        ("10.9 s", ("10.9S", "10.9", "")),
    ],
)
def test_spellings_of_bolts(name, expected):
    grade, bolt_type = bolt_grade(name, list(BOLT_GRADES), "grade", "a bolt grade")
    assert (grade.name, grade.group, bolt_type) == expected


def bolted_plate(standard, **bolts):
    plate = {"shape": "plate", "width": 200, "thickness": 20}
    layout = {"diameter": 20, "lines": [0], "per_line": 2, "pitch": 70, "end": 50}
    document = {"format": 1, "standard": standard, "units": "SI", "member": {"section": plate, "steel": "E250"}}
    return run(
        document | {"connection": {"bolts": layout | bolts}} | ({"method": "LRFD"} if "AISC" in standard else {})
    )


@pytest.mark.parametrize(("grade", "fub"), [("4.8", 420), ("5.8", 520), ("6.8", 600), ("8.8S", 830), ("10.9S", 1040)])
def test_indian_bolt_classes(grade, fub):
    shear = bolted_plate("IS 800:2007", grade=grade).checks["bolts.group"].values["shear"]
    assert shear == pytest.approx(fub * 245 / 3**0.5 / 1250)
    if grade.endswith("S"):
        assert "bolts.slip" in bolted_plate("IS 800:2007", grade=grade, slip={"mu": 0.3}).checks
    else:
        with pytest.raises(InputError, match="high-strength"):
            bolted_plate("IS 800:2007", grade=grade, slip={"mu": 0.3})


def test_a_name_carries_its_thread_condition():
    for grade, fnv in {"A325": 370, "A325-N": 370, "A325-X": 470, "Group 150-X": 580}.items():
        report = bolted_plate("AISC 360-22", grade=grade)
        assert report.checks["bolts.group"].values["shear"] == pytest.approx(0.75 * fnv * 0.31416, rel=1e-3)


@pytest.mark.parametrize(
    ("bolts", "field"),
    [
        ({"grade": "A325-X", "threaded_planes": 1}, "threaded_planes"),
        ({"grade": "A325-N", "threaded_planes": 0}, "threaded_planes"),
        ({"grade": "A325-SC"}, "slip"),
    ],
)
def test_a_name_that_contradicts_the_connection_is_refused(bolts, field):
    with pytest.raises(InputError) as refusal:
        bolted_plate("AISC 360-22", **bolts)
    assert refusal.value.field == f"connection.bolts.{field}"
