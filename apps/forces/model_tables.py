"""Reads an analysis program's tables of joint coordinates and of group assignments."""

from __future__ import annotations

from apps.forces.cells import is_number, name, text
from apps.forces.errors import RowError
from apps.forces.records import Row
from apps.forces.tables import Table

FRAME_TYPES = frozenset(("frame", "line", "beam", "brace", "column"))


class JointTable(Table):
    def begin(self) -> None:
        # SAP2000's XorR, Y and Z are in the joint's own coordinate system.
        own_system = self.keys[self.columns["x"]] == "xorr"
        self.system_columns = self.columns_headed("coordsys coordtype") if own_system else []
        if {"xorr", "globalx", "uniquename"} & set(self.keys):
            self.envelope.model.vertical_axis = "Z"

    def is_data_row(self, row: Row) -> bool:
        return self.columns["x"] < len(row) and is_number(row[self.columns["x"]])

    def read_row(self, number: int, row: Row) -> None:
        """Forces do not depend on joints, so a joint that cannot be read does not stop an import."""
        try:
            row = self.padded(row)
            joint = name(row[self.columns["joint"]])
        except RowError:
            joint = ""
        usable = joint and all(text(row[index]).casefold() in ("global", "cartesian") for index in self.system_columns)
        if usable and (point := self.point(row, self.columns["x"], self.columns["y"], self.columns.get("z"))):
            self.envelope.model.add_joint(joint, point)
            self.envelope.ledger.used += 1
        else:
            self.envelope.ledger.skip(number, "A joint whose global coordinates cannot be read")


class GroupTable(Table):
    def is_data_row(self, row: Row) -> bool:
        return self._object_type(row) in (*FRAME_TYPES, "joint", "point")

    def read_row(self, number: int, row: Row) -> None:
        """Joints and areas are numbered separately from frames, so only the rows of frames name a member."""
        if self._object_type(row) not in FRAME_TYPES:
            self.envelope.ledger.skip(number, "A group's object that is not a frame")
            return
        row = self.padded(row)
        self.envelope.model.add_to_model_group(name(row[self.columns["object"]]), name(row[self.columns["name"]]))
        self.envelope.ledger.used += 1

    def _object_type(self, row: Row) -> str:
        return text(row[self.columns["type"]]).casefold() if self.columns["type"] < len(row) else ""
