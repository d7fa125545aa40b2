"""What every design must keep to, whatever was asked."""

from apps.engine.design.documents import get
from tests.engine.examples import run

OWN_KEYS = ("choose", "max_length", "limits", "preferences", "buckling")
TOLERATED = {"detailing.weld_throat", "member.later_rule", "detailing.plate_buckling", "detailing.hole_type"}
ROUNDED = ("bolts.pitch", "bolts.end", "bolts.stagger", "gusset.width", "welds.sides", "pin.a", "splice.cover.width")


def assert_keeps_its_promises(problem, outcome):
    assert bool(outcome.designs) != bool(outcome.obstacle)
    masses = [round(design.mass, 6) for design in outcome.designs]
    assert masses == sorted(masses)
    for design in outcome.designs:
        report = run(design.calc)
        assert report.verdict == ("incomplete" if report.compressed and not report.tie.calc.member.buckling else "pass")
        warned = {key for key, check in report.checks.items() if check.status == "warn"}
        assert warned <= TOLERATED, warned
        assert list(changed_values(problem, design.calc)) == []
        _assert_within_limits(problem, report)
        _assert_a_shop_would_make_it(problem, design.calc, report)


def changed_values(given, chosen, path=""):
    if isinstance(given, dict):
        for key in given.keys() - OWN_KEYS:
            yield from changed_values(given[key], get(chosen, key), f"{path}.{key}")
    elif chosen != given and not (isinstance(given, list) and chosen in given):
        yield path


def _assert_within_limits(problem, report):
    limits, section = problem.get("limits", {}), report.tie.section
    assert report.utilisation <= limits.get("max_utilisation", 1) + 1e-9
    assert section.depth <= limits.get("max_depth", section.depth) + 1e-6
    assert max(section.thickness, section.nominal_thickness) >= limits.get("min_thickness", 0) - 1e-6
    assert report.tie.joint_length <= (get(problem, "connection.max_length") or report.tie.joint_length) + 1e-6


def _assert_a_shop_would_make_it(problem, calc, report):
    step = 5 if report.tie.units.system == "SI" else 0.25
    for path in ROUNDED:
        sizes = get(calc["connection"], path)
        if sizes and not get(problem["connection"], path):
            assert all(size % step == 0 for size in (sizes if isinstance(sizes, list) else [sizes])), path
    if (per_line := get(calc, "connection.bolts.per_line")) and not get(problem, "connection.bolts.per_line"):
        assert 2 <= per_line <= problem.get("limits", {}).get("max_per_line", 12)
