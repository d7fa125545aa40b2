"""Random members in compression and bending."""

import random

from apps.engine.errors import InputError
from apps.engine.standards import STANDARDS
from apps.engine.supported import CONNECTED, arrangements, buckling_keys
from tests.engine.examples import run
from tests.engine.generators import random_reports

BASES = [("IS 800:2007", None), ("AISC 360-22", "LRFD"), ("AISC 360-22", "ASD"), ("AISC 360-16", "LRFD")]
CHOICES = {"restraint": ["fixed", "hinged"], "truss": ["planar", "space"]}


def restraint(rng, document, shape):
    member, connection = document["member"], document["connection"]
    keys = buckling_keys(
        STANDARDS[document["standard"]],
        shape,
        connection.get("connected"),
        member.get("arrangement", "single"),
        "lug" in connection,
    )
    return {key: rng.choice(CHOICES.get(key, [0.5, 0.85, 1, 1.2])) for key in keys if key != "kz" or rng.random() < 0.5}


def member_only(rng, name, section, basis=None):
    """A catalogue section in any of its arrangements, in SI units, with no length and no load yet."""
    standard, method = basis or rng.choice(BASES)
    connected = rng.choice(CONNECTED[section.shape])
    arrangement = rng.choice(arrangements(section.shape, connected))
    document = {
        "format": 1,
        "standard": standard,
        "units": "SI",
        "member": {"section": name, "arrangement": arrangement, "steel": {"fy": rng.choice([250, 345]), "fu": 450}},
        "connection": {
            "connected": connected,
            "elsewhere": {"net_ratio": 1, "shear_lag": 1},
            "gusset": {"thickness": 10},
        },
    }
    if method:
        document["method"] = method
    document["member"]["buckling"] = restraint(rng, document, section.shape)
    return document


def random_struts(seed, count, **fixed):
    """Pairs of a calc file and its report: any connection, with compression, and often with moments."""
    rng = random.Random(seed)
    for document, tie in random_reports(seed, 20 * count, **fixed):
        if tie.tie.pin or not any(document["standard"] == name for name, _ in BASES):
            continue
        try:
            yield document, run(_as_strut(rng, document, tie))
        except InputError:
            continue
        if not (count := count - 1):
            return
    raise AssertionError("Too many struts were refused.")


def _as_strut(rng, document, report):
    member, section, units = document["member"], report.tie.section, report.tie.units
    member["length"] = round(section.r_min * rng.uniform(10, 220), 1)
    member["buckling"] = restraint(rng, document, section.shape)
    force = report.checks["member.yield"].capacity
    document["load"] = load = {
        "tension": round(force * rng.choice([0, 0, 0.3]), 1),
        "compression": round(force * rng.choice([0, 0.05, 0.2, 0.6]), 1),
    }
    for axis, radius in (("x", section.rx), ("y", section.ry)):
        if rng.random() < 0.45 and member.get("arrangement") != "star":
            load[f"moment_{axis}"] = round(rng.uniform(-0.4, 0.4) * force * radius / units.lengths_per_arm, 3)
    if rng.random() < 0.3:
        load |= {"cb": rng.choice([1.14, 1.67]), "cm": rng.choice([0.4, 0.85])}
    if rng.random() < 0.2:
        member["lateral_length"] = rng.choice([0, member["length"] / 3])
    if document["standard"].startswith("AISC"):
        load["second_order"] = rng.random() < 0.2
        if report.tie.components > 1:
            member["stitches"] = rng.choice(["snug", "welded"])
    if all(gusset.whitmore for gusset in report.tie.gussets) and report.tie.gussets and rng.random() < 0.5:
        thickness = document["connection"]["gusset"]["thickness"]
        document["connection"]["gusset"]["buckling"] = {"length": thickness * rng.choice([5, 30]), "k": 0.65}
    if slip := document["connection"].get("bolts", {}).get("slip"):
        slip.pop("at", None)
    return document
