"""The fields of the splice, the gusset and the lug angle."""

from __future__ import annotations

from apps.editor.form.fields import Field, Group, Offer, advanced, announced, shown_if
from apps.editor.form.member import DIMENSIONS, dimension, steel


def _plate(name: str, what: str) -> tuple[Field, ...]:
    sizes = (dimension(name, key, f"{what} {key}") for key in DIMENSIONS["plate"])
    return (*sizes, *steel(f"{name}_steel", f"{what} steel", optional=True))


BUCKLING = "connection.gusset.buckling"
USUAL_FACTORS = {"0.65": "Held on two edges", "1.2": "Free to sway"}
_BUCKLING_FIELDS = (
    Field(BUCKLING, "Check buckling of the gusset", "part", width=6),
    *shown_if(
        lambda s: s[BUCKLING],
        Field(
            f"{BUCKLING}.length",
            "Free length of the gusset",
            "length",
            required=True,
            help="From the last bolt or the end of the welds to the supporting member, along the force",
            width=3,
        ),
        Field(
            f"{BUCKLING}.k",
            "Length factor of the gusset",
            "ratio",
            required=True,
            offers=[Offer.setting(f"{name}: {k}", {f"{BUCKLING}.k": k}) for k, name in USUAL_FACTORS.items()],
            width=3,
        ),
    ),
)
SPLICE = Group(
    "Splice",
    (
        *shown_if(lambda s: s.spliced, *_plate("connection.splice.other", "Other")),
        *shown_if(lambda s: s.covered, *_plate("connection.splice.cover", "Cover")),
    ),
)
GUSSET = Group(
    "Gusset",
    (
        Field(
            "connection.gusset",
            lambda s: (
                "Give the gusset's thickness, for a gap or an eccentricity" if s.elsewhere else "Check the gusset"
            ),
            "part",
            lambda s: s.takes_gusset and not s.needs_gusset,
            width=6,
        ),
        *shown_if(
            lambda s: s.gusset,
            Field("connection.gusset.thickness", "Gusset thickness", "length", required=True),
        ),
        *shown_if(
            lambda s: s.gusset and not s.elsewhere,
            Field("connection.gusset.width", "Gusset width", "length", placeholder="no limit"),
            *steel("connection.gusset.steel", "Gusset steel", optional=True),
            *announced(*shown_if(lambda s: s.has_end_restraint and s.has(BUCKLING), *_BUCKLING_FIELDS)),
            *advanced(
                Field(
                    "connection.gusset.end",
                    "Gusset end distance",
                    "length",
                    lambda s: s.bolted,
                    placeholder="as member",
                )
            ),
        ),
        *shown_if(
            lambda s: (s.bolted or s.welded or s.gusset) and not (s.covered or s.lug) and s.connected != "slot",
            *advanced(
                Field("connection.packing.thickness", "Packing", "length", placeholder="none"),
                Field(
                    "connection.packing.plates",
                    "Packing plates",
                    "count",
                    lambda s: s["connection.packing.thickness"],
                    placeholder="1",
                ),
            ),
        ),
    ),
    more="Packing and more",
)
LUG = Group(
    "Lug angle",
    (
        Field("connection.lug", "Add a lug angle", "part", lambda s: s.takes_lug, width=6),
        *shown_if(
            lambda s: s.lug,
            Field(
                "connection.lug.section", "Lug section", "section", lambda s: not s["lug_by_dimensions"], True, width=6
            ),
            *shown_if(
                lambda s: s["lug_by_dimensions"],
                *(
                    dimension("connection.lug.section", key, f"Lug {label.lower()}")
                    for key, label in DIMENSIONS["angle"].items()
                ),
            ),
            Field("connection.lug.gusset_bolts", "Bolts to gusset", "count", required=True, width=3),
            Field("connection.lug.member_bolts", "Bolts to member", "count", required=True, width=3),
            *advanced(
                Field("connection.lug.gusset_gauge", "Gauge on gusset", "length", placeholder="standard", width=3),
                Field("connection.lug.member_gauge", "Gauge on member", "length", placeholder="standard", width=3),
                Field("lug_by_dimensions", "Give the lug by its dimensions", "part", width=6),
            ),
        ),
    ),
    more="Gauges and custom dimensions",
)
GROUPS = (SPLICE, GUSSET, LUG)
