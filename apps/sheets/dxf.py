"""The connection as a DXF for the detailer. It is drawn by the same code as the sketches on the sheet."""

from __future__ import annotations

from collections.abc import Sequence

from apps.engine import VERSION
from apps.engine.materials import Steel
from apps.engine.report import Report
from apps.engine.working.numbers import show
from apps.sheets.sketches import general_sketches
from apps.sheets.verdict import VERDICTS

CONTENT_TYPE = "image/vnd.dxf"


def connection_dxf(report: Report, issued_as: str = "", warnings: Sequence[str] = ()) -> bytes:
    """The cross-section and the connection at full size. It is a draft unless `issued_as` gives a revision mark."""
    from apps.drawing.dxf import View, dxf_document  # ezdxf is slow to import, and most processes never need it.

    count = 1 if report.member_only else 2  # With no connection, there is only the cross-section.
    ratio = general_sketches(report)[count - 1].ratio
    sketches = general_sketches(report, ratio)[:count]
    views = [View(sketch, f"{sketch.title.upper()}. {sketch.legend.strip()}") for sketch in sketches]
    inches = report.tie.units.system == "US"
    lines = [
        report.tie.calc.title,
        f"{report.member_name}: {report.joint_name}.",
        _materials(report),
        f"Result: {VERDICTS[report.verdict].upper()}. {report.basis}. Tiesheet {VERSION}.",
        f"Calculation issued as revision {issued_as}." if issued_as else "DRAFT: not for construction.",
        *warnings,
        f"Drawn full size in {'inches' if inches else 'millimetres'}. Text is sized for plotting at 1:{show(ratio)}.",
    ]
    return dxf_document(views, lines, inches=inches, length_text=sketches[-1].text)


def _materials(report: Report) -> str:
    tie = report.tie
    plies = {
        "gusset": tie.gussets[0] if tie.gussets else None,
        "other plate": tie.splice.other if tie.splice else None,
        "cover plates": tie.splice.cover if tie.splice else None,
        "lug angle": tie.lug.gusset_leg if tie.lug else None,
    }
    steels = {"member": tie.steel, **{name: ply.steel for name, ply in plies.items() if ply}, "pin": tie.pin_steel}
    listed = ", ".join(f"{part} {_grade(steel, tie.units.stress)}" for part, steel in steels.items() if steel)
    electrode = tie.welds and tie.welds.electrode
    return f"Steel: {listed}." + (f" Weld metal: {show(electrode)} {tie.units.stress}." if electrode else "")


def _grade(steel: Steel, unit: str) -> str:
    return steel.name if steel.source else f"with fy = {show(steel.fy)} and fu = {show(steel.fu)} {unit}"
