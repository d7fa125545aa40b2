from dataclasses import replace

import pytest

from apps.catalogues import tables
from apps.catalogues.families import is_available
from apps.catalogues.lookup import match
from apps.engine.standards import STANDARDS

pytestmark = pytest.mark.django_db
IS, AISC = "IS 800:2007", "AISC 360-22"


@pytest.mark.parametrize(
    ("standard", "label", "spellings"),
    [
        (IS, "ISA 100x100x8", "ISA100X100X8; isa 100 x 100 x 8; 100×100×8; ST ISA100X100X8; ISA100X100X8 RA"),
        (IS, "ISMC 150", "MC 150; ISMC150; ismc-150"),
        (IS, "SHS 72x72x4", "SHS72X4; 72X4SHS; 72x72x4 SHS; TUB72724; ST TUB72724.0"),
        (IS, "SHS 200x200x8", "200X8SHS; ST 200X8SHS; TUB2002008"),
        (IS, "SHS 49.5x49.5x2.9", "TUB49492.9"),
        (IS, "RHS 100x50x4", "100X50X4RHS; TUB100504; TUB100X50X4"),
        (
            IS,
            "CHS 76.1x3.6",
            "76.1X3.6CHS; PIP761M; ST PIP761.0M; PIP76.1X3.6; 65 NB M; 65NBM; NB 65 medium; 65 NB x 3.6",
        ),
        (IS, "CHS 48.3x4", "40 NB Heavy; ISNB40H; Pipe 40 mm NB (H)"),
        (IS, "ISA 75x75x6", "ISA 75x6"),
        (IS, "ISLB(P) 200", "LB(P) 200; ISLBP200"),
        (IS, "ISMPC 150", "ISMCP150; MPC 150"),
        (IS, "ISHB 150x30.15", "HB 150x30.15"),
        (IS, "Tee ISMB 300", "T ISMB300; ISMB300 T"),
        (IS, "Tee ISHB 200", "T ISHB200"),
        (AISC, "WT4X10.5", "T W8X21"),
        (AISC, "Pipe4XS", "PIPX40"),
        (AISC, "Pipe1-1/4STD", "PIPS12"),
        (IS, "2 ISA 75x75x6, back to back", "2-ISA 75x75x6 B/B; 2 Nos. ISA 75x75x6 (back to back)"),
        (IS, "2 ISA 100x75x8, long legs back to back", "LD ISA100X75X8; TABLE LD ISA100X75X8 SP 0.01"),
        (IS, "2 ISA 100x75x8, short legs back to back", "ISA100X75X8 SD; 2ISA100X75X8SLBB"),
        (IS, "2 ISA 75x75x6, in a star", "SA ISA75X75X6; 2-ISA 75x75x6 starred; 2 ISA 75x75x6, in a star"),
        (IS, "2 ISMC 150, back to back", "D ISMC150; ISMC150 D; 2xISMC150"),
        (AISC, "L4X4X1/2", "L40408; ST L40408; L4X4X8; l4x4x.5"),
        (AISC, "L4X4X5/8", "L404010; L4X4X10"),
        (AISC, "L10X10X3/4", "L10010012"),
        (AISC, "L4X4X5/16", "L4X4X0.313; L4X4X0.3125; L4X4X5"),
        (AISC, "L8X8X1", "L8X8X1; L8X8X16; L808016"),
        (AISC, "L3-1/2X3X1/4", "L3-1/2X3X1/4; L3.5x3x0.25; L3.5X3X4; L35304"),
        (AISC, "HSS4X4X1/4", "HSS4x4x4; HSST4X4X0.25"),
        (AISC, "HSS7.000X0.312", "HSS7X5/16; HSS7x0.313"),
        (AISC, "ST12X53", "ST12X53; ST ST12X53"),
        (AISC, "MC12X31", "MC12X31"),
        (AISC, "2 L4X3X1/2, long legs back to back", "2L4X3X1/2X3/8LLBB; L40308 LD"),
        (AISC, "2 L4X4X1/2, back to back", "2L4X4X1/2; 2L4X4X1/2X3/4; LL4x4x8x3"),
    ],
)
def test_exported_spellings(standard, label, spellings):
    for spelling in spellings.split(";"):
        assert match(spelling, standard).reading.label == label, spelling


def test_a_fourth_number_is_the_gap():
    reading = match("2L4X3X1/2X3/8SLBB", AISC).reading
    assert (reading.arrangement, reading.connected, reading.gap) == ("back_to_back", "short_leg", 0.375)
    assert match("2L4X3X1/2", AISC).reading.connected is None


@pytest.mark.parametrize(
    ("name", "standard", "first"),
    [
        ("4x4x1/2", AISC, ["L4X4X1/2", "HSS4X4X1/2"]),
        ("8x6x7/16", AISC, ["L8X6X7/16"]),
        ("2ISA 75x75x6", IS, ["2 ISA 75x75x6, back to back", "2 ISA 75x75x6, in a star"]),
        ("MC 150", AISC, ["ISMC 150"]),
        ("L100x100x8", IS, ["ISA 100x100x8"]),
        ("W8X21", IS, ["W8X21"]),
        ("MC 150*", IS, ["ISMC 150", "ISMC 150x17.7"]),
        ("C8X11", AISC, ["C8X11.5"]),
        ("T ISMC150", IS, ["ISMC 150"]),
        ("2-ISA 75x75x6", IS, ["2 ISA 75x75x6, back to back", "2 ISA 75x75x6, in a star"]),
        ("50 NB", IS, ["CHS 60.3x2.9", "CHS 60.3x3.6", "CHS 60.3x4.5"]),
        ("PIP761L", IS, ["CHS 76.1x2.9", "CHS 76.1x3.2"]),
        ("150 NB M", IS, ["CHS 165.1x4.8", "CHS 168.3x4.8"]),
        ("250 NB H", IS, ["CHS 273x5.9", "CHS 273x6.3"]),
        ("TUB60604", AISC, ["HSS6X6X1/4"]),
        ("NPB 200x100", IS, ["NPB 200x100x18.43", "NPB 200x100x22.36"]),
        ("ISMC150 LD", IS, ["ISMC 150"]),
        ("LD ISA100X100X13", IS, ["2 ISA 100x100x12, long legs back to back"]),
        ("Bottom chord", IS, []),
        ("L" * 101, IS, []),
    ],
)
def test_an_ambiguous_name_is_never_matched(name, standard, first):
    found = match(name, standard)
    assert (found.reading, bool(found.doubt)) == (None, True)
    assert [reading.label for reading in found.candidates][: len(first) or None] == first


def test_every_published_name_matches_only_itself(monkeypatch):
    monkeypatch.setattr("apps.catalogues.index.own_entries", dict)  # There are none, and asking takes a query a name.
    for name, section in tables.all_sections().items():
        standard = next((each for each in STANDARDS if is_available(section.family, each)), None)
        assert match(name, standard).reading.section is section


def test_the_firms_own_are_matched_unless_the_name_has_a_second_meaning(own_angle):
    assert match("LD UA120X80X8", AISC).reading.label == "2 UA 120x80x8, long legs back to back"
    own_angle.set_section(replace(own_angle.section, name="L40408")).save()
    assert [reading.label for reading in match("L40408", AISC).candidates] == ["L40408", "L4X4X1/2"]
