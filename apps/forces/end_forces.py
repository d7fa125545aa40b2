"""STAAD.Pro's member end forces. Their sign depends on the order of the rows, so the order is checked."""

from __future__ import annotations

from apps.forces.errors import OptionError, RowError

ORDER_ADVICE = "The sign depends on the order of the rows: export the table again, whole and unsorted."


class EndForcePairs:
    """Follows a table of two rows for each member and case, start node first, with repeated names left blank."""

    def __init__(self, *, start_node_first: bool) -> None:
        self._order_confirmed = start_node_first
        self._member = self._case = self._start = ""
        self._nodes: dict[str, tuple[str, str]] = {}
        self._open_row = 0
        self._named_twice = False

    def place(self, number: int, member: str, case: str, node: str) -> tuple[str, str, int]:
        """The row's member and case, and what to multiply its force by to make tension positive."""
        if not self._open_row:
            return self._start_row(number, member, case, node)
        opened, self._open_row = self._open_row, 0
        if member not in ("", self._member) or case not in ("", self._case):
            self._start_row(number, member, case, node)
            raise RowError(f"this should be the end node that goes with row {opened}. {ORDER_ADVICE}")
        nodes = (self._start, node)
        if node == self._start or self._nodes.setdefault(self._member, nodes) != nodes:
            raise RowError(f"member {self._member} must have one start node and one end node. {ORDER_ADVICE}")
        self._named_twice |= bool(member or case)
        return self._member, self._case, 1

    def _start_row(self, number: int, member: str, case: str, node: str) -> tuple[str, str, int]:
        if not (member or case) or not (member or self._member):
            raise RowError(f"this end node has no start node above it. {ORDER_ADVICE}")
        if not node:
            raise RowError(f"the node is empty. {ORDER_ADVICE}")
        self._member, self._case = member or self._member, case or self._case
        self._start, self._open_row = node, number
        return self._member, self._case, -1

    def unpaired_row(self) -> int:
        """The number of the last row if it has no end node below it, or else 0."""
        return self._open_row

    def require_known_order(self) -> None:
        if self._named_twice and not self._order_confirmed:
            raise OptionError(
                "start_node_first",
                "The member or case is filled in on both rows of each pair, so the rows may have been sorted, which "
                "would turn tension into compression. Confirm that each member's start node still comes first.",
            )
