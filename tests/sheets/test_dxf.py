from io import StringIO

import ezdxf
import ezdxf.bbox
import pytest

from apps.sheets.dxf import connection_dxf
from tests.engine.examples import run
from tests.engine.generators import random_reports
from tests.sheets.ties import KINDS, a325, american, on, plate, report_of


def read(report, issued_as=""):
    return ezdxf.read(StringIO(connection_dxf(report, issued_as).decode()))


def assert_sound(report):
    document = read(report)
    audit = document.audit()
    assert not audit.errors and not audit.fixes
    assert all(entity.dxf.layer in document.layers and entity.dxf.layer != "0" for entity in document.modelspace())
    assert document.modelspace().query("DIMENSION") and document.modelspace().query("LWPOLYLINE[layer=='MEMBER']")


def dimensions(document):
    """Each dimension's own text, the text that is drawn for it, and the length that a CAD program measures."""
    return {
        (it.dxf.text, it.get_geometry_block().query("MTEXT")[0].text, round(it.get_measurement(), 3))
        for it in document.modelspace().query("DIMENSION")
    }


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_connection_passes_the_audit(kind):
    assert_sound(report_of(kind))


def test_random_connections_pass_the_audit():
    for _, report in random_reports(7, 15):
        assert_sound(report)


def test_holes_are_full_size_and_where_the_calc_file_puts_them():
    document = read(report_of("angle"))
    holes = {(*hole.dxf.center.vec2, hole.dxf.radius) for hole in document.modelspace().query("CIRCLE[layer=='HOLES']")}
    assert holes == {(x, 55, 11) for x in (40, 100, 160, 220, 280)}
    assert document.units == ezdxf.units.MM


def test_dimensions_measure_what_they_say():
    # The Whitmore width is 2 × 240 × tan 30°.
    single = {("<>", text, float(text)) for text in ("10", "100", "75", "40", "45", "55")}
    assert dimensions(read(report_of("angle"))) == {*single, ("4 × 60", "4 × 60", 240), ("<>", "277.1", 277.128)}


def test_a_us_drawing_is_in_inches_with_feet_and_fractions():
    document = read(run(american(plate(8, 0.5), a325(-2, 2, per_line=2, pitch=14.5) | {"gusset": {"thickness": 0.5}})))
    assert document.units == ezdxf.units.IN and document.dimstyles.get("TIESHEET").dxf.dimlunit == 4
    assert {("<>", "1'-2 1/2\"", 14.5), ("<>", '1-1/2"', 1.5)} < dimensions(document)


def test_a_slot_has_its_own_size_and_direction():
    # AISC 360 Table J3.3: a long slot for a 3/4 in. bolt is 13/16 by 1-7/8 in.
    slot = read(report_of("slots")).modelspace().query("LWPOLYLINE[layer=='HOLES']")[0]
    assert tuple(ezdxf.bbox.extents([slot]).size.vec2) == pytest.approx((13 / 16, 1.875), abs=0.01)


def test_the_gusset_edge_is_dashed_where_the_member_covers_it():
    space = read(run(american("L6X4X1/2", a325(3) | on("long_leg", 0.5)))).modelspace()
    edges = {
        layer: [
            sorted(y for _, y in line.vertices())
            for line in space.query(f"LWPOLYLINE[layer=='{layer}']")
            if {x for x, _ in line.vertices()} == {12}
        ]
        for layer in ("PLATES", "HIDDEN")
    }
    (_, below), (above, _) = sorted(edges["PLATES"])
    [(low, high)] = edges["HIDDEN"]
    assert (below, above) == pytest.approx((0, 6)) and low <= 0 and high >= 6


def test_typed_text_cannot_start_a_code_or_a_new_record():
    document = read(report_of("rod", title="पुणे 5%%d \\P ^J\n0\nEOF"), "B")
    texts = [text.dxf.text for text in document.modelspace().query("TEXT")]
    assert "पुणे 5%%%%%%d \\U+005CP ^ J 0 EOF" in texts and "Calculation issued as revision B." in texts
