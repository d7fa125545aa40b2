"""Recognises a table by its headings. People move and add columns, so columns are found by name alone."""

from __future__ import annotations

import re
from dataclasses import dataclass

from apps.forces.cells import heading
from apps.forces.errors import OptionError
from apps.forces.records import Row, Sign

MEMBER = "member memberlabel memberid memberno membernumber membername membermark bar barnodecase membernodecase "
MEMBER += "barcase barpointcase frame beam brace element elem mark"
CASE = "case loadcase lc outputcase combination loadcombination combo loadcasecombo loadcomb loadtype"
FORCE = "axial axialforce fx p force n nx ned pu axialload"
DETAILS = {"section": "section sectionname profile", "length": "length memberlength", "group": "group"}
MOMENTS = "m2 m3 my mz momy momz momenty momentz yymoment zzmoment"
STATIONS = "station loc sectionat dist distance"
END_COORDINATES = {
    f"{end}_{axis}": f"{end}{axis} {axis}{end} {axis}{number}"
    for end, number in (("start", 1), ("end", 2))
    for axis in "xyz"
}
END_JOINTS = {
    "start_joint": "jointi uniquepti nodea startnode startjoint",
    "end_joint": "jointj uniqueptj nodeb endnode endjoint",
}
OTHER_NUMBERS = "v2 v3 t fy fz mx yshear zshear"  # Read only as evidence of the decimal mark.
MAGNITUDES = {
    "tension": "tension maxtension maximumtension axialtension tensionforce tensileforce",
    "compression": "compression maxcompression maximumcompression axialcompression compressionforce compressiveforce",
}
SENSE = "nature natureofforce sense tc ct torc tensioncompression tensionorcompression"
CSI = {"force": "p", "case": "outputcase loadcasecombo", "kind": "casetype", "step": "steptype"}
CSI_SECTIONS = {
    "section": "designsect designsection",
    "analysis_section": "analsect analysissection sectionproperty",
    "length": "length",
}
STAAD_SECTIONS = {"section": f"{DETAILS['section']} designproperty", "analysis_section": "analysisproperty"}
NOT_FRAMES = re.compile(r"\b(area|link|shell|wall|floor|slab|deck|tendon|cable|pier|spandrel)s?\b", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Layout:
    name: str
    roles: dict[str, str]  # The possible headings of each column, in order of preference.
    needs: tuple[str, ...]
    sign: Sign | None = None  # None for a table with no forces.
    from_program: bool = False


_ETABS = CSI | DETAILS | {"storey": "story", "label": "brace beam column label"}
STAAD_GRID = Layout(
    "STAAD.Pro beam end forces",
    DETAILS | {"member": "beam", "case": "lc", "node": "node", "force": "fx axialforce axial"},
    ("member", "case", "node", "force"),
    "ends",
    from_program=True,
)
SAP2000 = Layout(
    "SAP2000 element forces", CSI | DETAILS | {"member": "frame"}, ("member", "case", "force"), "positive", True
)
ETABS = Layout("ETABS element forces", _ETABS | {"member": "uniquename"}, ("member", "case", "force"), "positive", True)
# Without unique names, a member is its storey and its label together.
ETABS_BY_LABEL = Layout(ETABS.name, _ETABS, ("storey", "label", "case", "force"), "positive", True)
TEMPLATE = Layout(
    "Tension and compression by member",
    DETAILS | MAGNITUDES | {"member": MEMBER, "case": f"{CASE} tensioncase", "compression_case": "compressioncase"},
    ("member", "tension"),
    "magnitudes",
)
FORCE_LAYOUTS = (STAAD_GRID, SAP2000, ETABS, ETABS_BY_LABEL, TEMPLATE)
DETAIL_LAYOUTS = (
    Layout("Frame assignments", CSI_SECTIONS | END_JOINTS | {"member": "uniquename frame"}, ("member",)),
    Layout("Members", DETAILS | STAAD_SECTIONS | END_COORDINATES | END_JOINTS | {"member": MEMBER}, ("member",)),
)
JOINTS = Layout(
    "Joint coordinates",
    {"joint": "joint node uniquename", "x": "globalx xorr x", "y": "globaly y", "z": "globalz z"},
    ("joint", "x", "y"),
)
GROUPS = Layout(
    "Group assignments",
    {"name": "groupname", "type": "objecttype", "object": "objectuniquename objectlabel"},
    ("name", "type", "object"),
)
FORCE_KEYS = frozenset([*FORCE.split(), *MAGNITUDES["tension"].split()])
MEMBER_KEYS = frozenset([*MEMBER.split(), "uniquename", "story"])


def could_be_headings(row: Row) -> bool:
    """A quick test, for the rows outside any table."""
    keys = [heading(cell).key for cell in row if isinstance(cell, str) and cell and not cell[-1].isdigit()]
    return not MEMBER_KEYS.isdisjoint(keys) or (len(keys) > 2 and keys[0] in ("joint", "node", "groupname"))


def looks_like_forces(row: Row) -> bool:
    return any(heading(cell).key in FORCE_KEYS for cell in row)


def find_columns(keys: list[str], roles: dict[str, str]) -> dict[str, int]:
    found = {role: next((key for key in names.split() if key in keys), None) for role, names in roles.items()}
    return {role: keys.index(key) for role, key in found.items() if key}


def recognise(row: Row, title: str, *, forces: bool) -> tuple[Layout, dict[str, int]] | None:
    """The layout that these headings belong to, and its columns by role."""
    keys = [heading(cell).key for cell in row]
    if "link" in keys or (
        not {"station", "frame", "member"} & set(keys)
        and NOT_FRAMES.search(title)
        and {"story", "uniquepti"} & set(keys)
    ):
        return None
    for layout in FORCE_LAYOUTS:
        columns = find_columns(keys, layout.roles)
        if all(role in columns for role in layout.needs) and not _may_miss_compression(layout, keys, columns):
            if not forces:
                return None
            _refuse_duplicate_headings(row, keys, columns)
            return layout, columns
    if looks_like_forces(row):
        return None
    for layout in (JOINTS, GROUPS):
        columns = find_columns(keys, layout.roles)
        # Displacements have the same headings as coordinates, and a load case too.
        if columns.keys() >= set(layout.needs) and set(keys).isdisjoint(f"{CASE} {MEMBER}".split()):
            return None if "displacement" in title.casefold() else (layout, columns)
    found = [(layout, find_columns(keys, layout.roles)) for layout in DETAIL_LAYOUTS]
    usable = [(layout, columns) for layout, columns in found if "member" in columns and len(columns) > 1]
    return max(usable, key=lambda pair: len(pair[1]), default=None)


def _may_miss_compression(layout: Layout, keys: list[str], columns: dict[str, int]) -> bool:
    """Compression under a heading that we do not know must be asked about, not dropped."""
    return layout is TEMPLATE and "compression" not in columns and may_hold_compression(keys)


def may_hold_compression(keys: list[str]) -> bool:
    return any("comp" in key or key in ("c", "strut") for key in keys)


def _refuse_duplicate_headings(row: Row, keys: list[str], columns: dict[str, int]) -> None:
    for role in ("member", "force", "tension", "compression"):
        if role in columns and keys.count(keys[columns[role]]) > 1:
            raise OptionError("columns", f"More than one column is headed “{row[columns[role]]}”.")
