"""Design files for the tests, and a catalogue that needs no database."""

import random
from functools import cache

from apps.catalogues.tables import all_sections
from apps.engine import supported
from apps.engine.design.documents import put
from apps.engine.design.search import design
from apps.engine.errors import InputError
from apps.engine.standards import STANDARDS

IS_800, EN_1993 = "IS 800:2007", "EN 1993:2005"
NOT_EUROPEAN = [name for name in STANDARDS if name != EN_1993]
EUROPEAN_FAMILIES = {
    "angle": ["L EN"],
    "channel": ["UPN", "PFC"],
    "tee": ["Tee"],
    "i_section": ["IPE", "HEA"],
    "rect_hollow": ["HFSHS", "CFRHS"],
    "round_hollow": ["HFCHS", "CFCHS"],
}
FAMILIES = {
    "angle": (["ISA"], ["L"]),
    "channel": (["ISMC"], ["C", "MC"]),
    "tee": (["Tee"], ["WT", "ST"]),
    "i_section": (["ISMB", "ISWB"], ["W", "S"]),
    "rect_hollow": (["SHS", "RHS"], ["HSS"]),
    "round_hollow": (["CHS"], ["Pipe", "HSS round"]),
    "plate": (["plate"], ["plate"]),
    "rod": (["rod"], ["rod"]),
}
KINDS = [
    *((shape, "bolts") for shape in ("angle", "channel", "tee", "i_section", "plate")),
    *((shape, "welds") for shape in FAMILIES if shape != "rod"),
    ("plate", "pin"),
    ("rod", None),
]


class Published:
    def resolve(self, calc):
        for field, name in calc.section_names().items():
            if name not in all_sections():
                raise InputError(field, f"“{name}” is not in the catalogues.")
        return {name: all_sections()[name] for name in calc.section_names().values()}

    @staticmethod
    @cache
    def family(name):
        return [section for section in all_sections().values() if section.family == name]


def solve(document, **options):
    return design(document, Published(), **options)


def changed(document, changes):
    for path, value in changes.items():
        document = put(document, path, value)
    return document


def indian(changes=None):
    """225 kN in an angle 3 m long."""
    member = {"section": {"choose": "ISA"}, "steel": "E250", "length": 3000}
    document = {"format": 1, "standard": IS_800, "member": member, "load": {"tension": 225}, "connection": {}}
    return changed(document, changes or {})


def american(changes=None):
    member = {"section": {"choose": "L"}, "steel": "A572-50", "length": 120}
    basis = {"standard": "AISC 360-22", "method": "LRFD", "member": member, "load.tension": 100}
    return indian(basis | (changes or {}))


def european(changes=None):
    member = {"section": {"choose": "L EN"}, "steel": "S275", "length": 3000}
    return indian({"standard": EN_1993, "member": member} | (changes or {}))


def random_strut(seed, shape, joint, standard=None):
    """A member whose compression is checked, sometimes with a moment, a gusset that may buckle, or no connection."""
    rng = random.Random(f"strut {seed}")
    with_struts = [name for name, each in STANDARDS.items() if "member.buckling" in each.features]
    problem = random_problem(seed, shape, joint, standard or rng.choice(with_struts))
    inch, tension = 25 if problem["units"] == "SI" else 1, problem["load"]["tension"]
    factors = {"kx": rng.choice([0.7, 1]), "ky": rng.choice([1, 1, 1.3])}
    ends = {"restraint": rng.choice(["fixed", "hinged"]), "truss": rng.choice(["planar", "space"])}
    changes = {
        "member.length": rng.randrange(30, 50 if shape in ("plate", "rod") else 140) * inch,
        "member.buckling": factors | ends,
        "load": {"tension": rng.choice([0, 0.3 * tension]), "compression": round(0.4 * tension, 1)},
    }
    if rng.random() < 0.3 and problem["member"]["arrangement"] != "star":
        changes["load.moment_x"] = rng.choice([-1, 1]) * round(tension * (0.004 if inch > 1 else 0.013), 2)
    if "splice" in problem["connection"]:
        changes["connection.splice.other"] = None
    if "gusset" in problem["connection"] and rng.random() < 0.25:
        changes["connection.gusset.buckling"] = {"length": 8 * inch, "k": 1.2}
    elif "splice" not in problem["connection"] and rng.random() < 0.15:
        connected = problem["connection"].get("connected")
        changes["connection"] = put({"elsewhere": {"net_ratio": 0.8, "shear_lag": 0.9}}, "connected", connected)
        changes["options"] = {"concentric": True}
    return changed(problem, changes)


def random_problem(seed, shape=None, joint=None, standard=None):
    """Anything that the standards cover, with few enough choices to try every one of them."""
    rng = random.Random(seed)
    standard = STANDARDS[standard or rng.choice([IS_800, IS_800, IS_800, *NOT_EUROPEAN])]
    european = standard.name == EN_1993
    if (joint == "pin" and not european) or shape not in (None, *standard.shapes):
        standard = STANDARDS["AISC 360-22"]
    shape = shape or rng.choice([*standard.shapes, "angle", "angle", "plate"])
    aisc, units = bool(standard.methods), rng.choice([*standard.unit_systems, standard.unit_systems[0]])
    inch, kip = (25, 4.5) if units == "SI" else (1, 1)
    connected = rng.choice(supported.CONNECTED[shape] or [None])
    if joint and joint not in supported.connection_types(standard, shape, connected):
        connected = next(iter(supported.CONNECTED[shape]), None)
    joint = joint or rng.choice(supported.connection_types(standard, shape, connected) or [None])
    arrangement = rng.choice(supported.arrangements(shape, connected))
    heavy = 3 if shape in ("i_section", "channel", "tee") else 1

    def sometimes(chance, value):
        return value if rng.random() < chance else None

    changes = {
        "standard": standard.name,
        "method": rng.choice(standard.methods) if aisc else None,
        "units": units,
        "member.section": {"choose": rng.choice(FAMILIES[shape][aisc])},
        "member.steel": rng.choice(
            ["A36", "A572-50", "A1085" if "hollow" in shape else "A992"] if aisc else ["E250", "E350"]
        ),
        "member.arrangement": arrangement,
        "member.length": sometimes(0.7, rng.randrange(20, 60 if shape in ("plate", "rod") else 200) * inch),
        "load.tension": round(rng.uniform(2, 110) * kip * heavy, 1),
        "load.reversal": sometimes(0.2, rng.choice(["wind", "other"])),
        "connection.connected": connected if connected in ("both_legs", "flanges") else sometimes(0.6, connected),
        "connection.edges": sometimes(0.2, "sheared"),
        "limits.max_utilisation": sometimes(0.25, rng.choice([0.7, 0.9])),
        "limits.max_depth": sometimes(0.15, rng.randrange(4, 12) * inch),
        "limits.min_thickness": sometimes(0.15, 0.32 * inch),
        "options.exposed": sometimes(0.1, True),
    }
    if european:
        changes["annex"] = rng.choice(standard.annexes)
        changes["member.section"] = {"choose": rng.choice(EUROPEAN_FAMILIES.get(shape, [shape]))}
        changes["member.steel"] = rng.choice(["S275", "S355"]) + ("H" if "hollow" in shape else "")
    plates = [8, 10, 12, 16, 20] if units == "SI" else [0.25, 0.375, 0.5, 0.625, 0.75]
    if joint:
        changes[f"connection.{joint}"] = (
            {"eyebar": {}} if joint == "pin" and not european and rng.random() < 0.4 else {}
        )
    if joint in ("bolts", "welds"):
        changes["connection.max_length"] = sometimes(0.4 if joint == "bolts" else 1, rng.randrange(6, 14) * inch)
        if shape == "plate" and rng.random() < 0.6:
            covers = rng.choice([0, 1, 2])
            other = {"shape": "plate", "width": rng.choice([6, 8, 10]) * inch, "thickness": rng.choice(plates)}
            changes["connection.splice"] = {"covers": covers, "other": other}
            changes["connection.splice.cover"] = {"thickness": rng.sample(plates, 2)} if covers else None
        else:
            changes["connection.gusset.thickness"] = rng.sample(plates, rng.choice([1, 2, 2]))
            changes["connection.gusset.width"] = sometimes(0.1, rng.choice([8, 12]) * inch)
    if joint == "bolts":
        slip = sometimes(0.2, {"mu": 0.3}) if "connection.bolts.slip" in standard.features else None
        grades = ["A325", "A490", "A307"] if aisc else ["8.8", "10.9", "4.6"]
        sizes = standard.sizing.usual_diameters[units]
        changes |= {
            "connection.bolts.diameter": rng.sample(sizes, rng.choice([1, 1, 2])),
            "connection.bolts.grade": rng.sample(grades[:2] if slip else grades, rng.choice([1, 1, 2])),
            "connection.bolts.slip": slip,
            "connection.bolts.hole_type": sometimes(0.15, "oversize" if slip else "short_slot_across"),
            "connection.bolts.pitch": sometimes(0.3, 3 * inch),
            "connection.bolts.end": sometimes(0.3, 2 * inch),
            "connection.bolts.punched": sometimes(0.2, True),
            "options.credit_leading_bolts": sometimes(0.1, True),
            "limits.max_per_line": sometimes(0.5, rng.choice([4, 6])),
        }
        rare = random.Random(f"rare {seed}")
        if rare.random() < 0.15:
            changes["connection.bolts.per_line"] = rare.sample(range(2, 7), 2)
        if rare.random() < 0.15 and "connection.gusset.thickness" in changes:
            changes["connection.gusset.end"] = 2 * inch
        if rare.random() < 0.15 and not european:
            option = {IS_800: {"rupture_method": "alpha"}, "AISC LRFD 1999": {"tabulated_u": True}}
            changes["options"] = option.get(standard.name, {"ubs": 0.5})
    if joint == "welds":
        fillets = [4, 5, 6, 8] if units == "SI" else [0.125, 0.1875, 0.25, 0.3125]
        changes["connection.welds.throat" if european else "connection.welds.size"] = rng.sample(fillets, 2)
    if random.Random(f"compression {seed}").random() < 0.25:
        changes["load.compression"] = 1.4 * changes["load.tension"]
    return indian(changes)
