"""Recognises tables that are easily mistaken for member forces, so that the message can say what they are."""

from __future__ import annotations

import re

from apps.forces.layouts import MEMBER

REACTIONS = "This table gives support reactions, not member forces. Export the table of member or element forces."
DISPLACEMENTS = "This table gives displacements, not member forces. Export the table of member or element forces."
GLOBAL_FORCES = (
    "This table gives joint forces in global axes, which are not axial forces. Export the member forces in local "
    "axes: Element Forces in SAP2000 and ETABS."
)
MODEL_ONLY = (
    "This table describes the model (its sections or geometry) and has no results. Run the analysis and export the "
    "member forces, or choose this file together with the file of forces."
)

_JOINT_KEYS = frozenset(("node", "joint", "support", "point", "jointlabel", "nodelabel", "nodecase"))
_MODEL_KEYS = frozenset(
    (
        *("analsect", "analysissection", "sectionproperty", "analysisproperty"),
        *("jointi", "uniquepti", "nodea", "xorr", "pointbay"),
    )
)


def other_results(title: str, keys: list[str]) -> str:
    """Why a table of results does not hold member forces, or "" if it may."""
    headings, title = set(keys), title.casefold()
    if headings & {*MEMBER.split(), "uniquename"} and (
        re.search(r"joint forces?\b", title) or ({"f1", "f2", "f3"} <= headings and "joint" in headings)
    ):
        return GLOBAL_FORCES
    if headings & {*MEMBER.split(), "column", "axial", "axialforce", "tension"}:
        return ""
    if re.search("displacement|deflection|drift", title) and "force" not in title:
        return DISPLACEMENTS
    has_components = {"fx", "fz"} <= headings or {"fx", "fy"} <= headings or {"f1", "f3"} <= headings
    by_joint = next(filter(None, keys), "") in _JOINT_KEYS or {"story", "label"} <= headings
    return REACTIONS if ("reaction" in title and "force" not in title) or (has_components and by_joint) else ""


def is_model_table(keys: list[str]) -> bool:
    return not _MODEL_KEYS.isdisjoint(keys)
