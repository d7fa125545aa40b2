"""STAAD.Pro's output file (.anl)."""

from __future__ import annotations

import re

from apps.forces.end_forces import EndForcePairs
from apps.forces.envelope import Envelope
from apps.forces.errors import FileError, RowError
from apps.forces.member_forces import Axis
from apps.forces.staad_model import StaadModel
from apps.forces.text_files import lines
from apps.forces.units import Unit, force_unit, length_scale, length_unit

LAYOUT = "STAAD.Pro output (.anl)"
OUTSIDE = "Not in a block of member end forces"
NO_BLOCK = (
    "This STAAD.Pro output has no MEMBER END FORCES block. Add the command PRINT MEMBER FORCES after PERFORM ANALYSIS "
    "and run the model again, or copy the Beam End Forces table from the post-processor."
)
GLOBAL = "The MEMBER END FORCES are in GLOBAL axes, so they are not axial. Use PRINT MEMBER FORCES, without GLOBAL."

_MARKS = re.compile(r"MEMBER END FORCES +STRUCTURE|-- PAGE NO\.|MEMBER +LOAD +JT +(AXIAL|FX)", re.IGNORECASE)
_BANNER = re.compile(r"PAGE NO\. *\d+$", re.IGNORECASE)
_END = re.compile(r"\*{3}[* ]*END OF")
_ECHO = re.compile(r"\d+\.(?: +(.*))?")
_UNITS = re.compile(r"ALL UNITS ARE\W+(\w+)\s+(\w+)")
# Wide numbers run together, as in 1234.56-12345.67.
_NUMBER = r"(-?\d{0,15}\.\d{1,15}(?:E[-+]?\d{1,2})?)"
_FORCES = re.compile(r"(?:(?:(\d{1,9}) +)?(\d{1,9}) +)?(\d{1,9})" + rf"(?: +|(?=-)){_NUMBER}" * 6)
_INFORMATION = re.compile(r"(\d{1,9}) +\d+ +\d+ +(\d{1,9}\.\d+) ")


def is_output(text: str) -> bool:
    return bool(_MARKS.search(text, 0, 20_000))


class OutputReader:
    def __init__(self, envelope: Envelope) -> None:
        self.envelope, self.ledger = envelope, envelope.ledger
        self.model = StaadModel()
        self.pairs = EndForcePairs(start_node_first=envelope.options.start_node_first)
        self.block = ""  # "forces", "global" or "information"
        self.stated_units = ("", "")
        self.scale: float | None = None
        self.axes: tuple[Axis, ...] = ()
        self.case_names: dict[str, str] = {}  # By number.
        self.length_unit: Unit | None = None
        self.seen_global = self.seen_forces = False

    def read(self, text: str) -> None:
        for number, raw in enumerate(lines(text), 1):
            line = raw.strip().expandtabs().replace("\xa0", " ")
            try:
                self._line(number, line)
            except RowError as error:
                self.ledger.refuse(number, str(error))
        if not self.seen_forces:
            raise FileError(GLOBAL if self.seen_global else NO_BLOCK)
        self.envelope.close_pairs(self.pairs)
        self.model.add_to(self.envelope.model)

    def _line(self, number: int, line: str) -> None:
        if not line:
            self.ledger.skip(number, "Blank")
        elif _BANNER.search(line):  # It begins with the job's title, which may say anything.
            self.ledger.skip(number, "A page's banner")
        elif echo := _ECHO.fullmatch(line):
            self.block = ""
            self.model.read(echo[1] or "")
            self.ledger.skip(number, "The model's input")
        elif not line[0].isdigit():
            self._heading_line(line.upper())
            self.ledger.skip(number, "Title, headings or units" if self.block else OUTSIDE)
        elif self.block == "forces":
            self._forces(number, line.upper())
        elif self.block == "information" and self.length_unit and (found := _INFORMATION.match(line)):
            self.envelope.model.add_length(found[1], float(found[2]) * length_scale(self.length_unit, "SI"))
            self.ledger.used += 1
        else:
            self.ledger.skip(number, "Forces in global axes" if self.block == "global" else OUTSIDE)

    def _heading_line(self, line: str) -> None:
        words = line.split()
        if "MEMBER END FORCES" in line:
            self.block, self.scale, self.stated_units = "forces", None, ("", "")
        elif words == ["MEMBER", "INFORMATION"]:
            self.block = "information"
        elif _END.match(line) or "STRUCTURE TYPE" in line:
            self.block = ""
        elif units := _UNITS.search(line):
            self.scale, self.stated_units = None, (units[1], units[2])
            if "GLOBAL" in line and self.block == "forces":
                self.block, self.seen_global = "global", True
        elif words[:3] == ["MEMBER", "LOAD", "JT"] and self.block != "global":
            self.block = "forces" if "AXIAL" in words else "global"
            self.seen_global |= self.block == "global"
        elif self.block == "information" and words[:2] == ["JOINT", "JOINT"]:
            self.length_unit = next(filter(None, map(length_unit, words)), None)
        elif self.block == "information" and words[0] != "MEMBER" and words[0].isalpha():
            self.block = ""

    def _forces(self, number: int, line: str) -> None:
        self.seen_forces = True
        if self.scale is None:
            self.scale = self.envelope.begin(LAYOUT, "ends", self.stated_units[0])
            units = force_unit(self.stated_units[0]), length_unit(self.stated_units[1])
            self.axes = tuple(Axis(axis, "-".join(unit.name for unit in units if unit)) for axis in ("MOM-Y", "MOM-Z"))
        found = _FORCES.fullmatch(line)
        if not found:
            raise RowError(
                "this is not a joint and six forces. Stars mean that a number was too wide: use larger units."
            )
        name, load, direction = self.pairs.place(number, found[1] or "", found[2] or "", found[3])
        if load not in self.case_names:
            self.envelope.define_case(case := self.model.case(load))
            self.case_names[load] = case.name
        force = float(found[4]) * self.scale * direction
        moments = (float(found[8]) * direction, float(found[9]) * direction)
        self.envelope.add(number, name, [(self.case_names[load], force)], self.axes, moments)
