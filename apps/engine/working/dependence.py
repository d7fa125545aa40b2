"""What a check depends on. Each check declares this, and the design search reads it to decide what to try next."""

from __future__ import annotations

from enum import Flag, auto


class Depends(Flag):
    """The changes to a design that could make a failed check pass.

    Naming too many only slows the search. Leaving one out makes it miss designs, but never accept a failing one.
    """

    NOTHING = 0  # No change below helps: the search goes on to another bolt layout, weld size or section.
    SECTION = auto()  # The section is too small, so only a larger one helps.
    BOLT = auto()  # The bolt, its hole, its pitch and its end distance settle the check, whatever the section.
    LENGTH = auto()  # More bolts in a line, longer welds, or more plate beyond a pin.
    PLATE = auto()  # Another thickness of the gusset or cover plate.
    COVER = auto()  # Another cover plate, in a splice. A gusset makes no difference.
    THINNEST_PLY = auto()  # A thicker gusset or cover plate, but only while it is the thinnest ply.
    THINNER_PLATE = auto()  # The check fails for every thicker gusset or cover plate, whatever the bolts.
    PIN_DIAMETER = auto()
    LUG_SECTION = auto()
    LUG_TO_GUSSET = auto()  # More bolts from the lug angle to the gusset.
    LUG_TO_MEMBER = auto()  # More bolts from the lug angle to the member.

    # These two qualify PLATE and LENGTH.
    IN_PROPORTION = auto()  # The strength grows no faster than the plate's thickness, so thicknesses can be skipped.
    WHITMORE_WIDTH = auto()  # Length helps only until the Whitmore section is as wide as the gusset.

    CONNECTION = LENGTH | PLATE  # What is assumed of a check that declares nothing.
