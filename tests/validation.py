"""Writes docs/validation.md from the worked examples: `make validation`."""

from pathlib import Path

from apps.engine.working.numbers import show
from tests.engine.examples import cases, figure, run

PAGE = Path(__file__).parent.parent / "docs" / "validation.md"
INTRODUCTION = """\
# Validation

Tiesheet's results compared with the figures in published examples. `make validation` writes this page from
`tests/cases`, and a test fails if it is out of date.

The tests hold the engine within 0.3% of each example as recomputed without rounding. Those recomputed figures, and the
examples with no outside source, are model-worked and have not been reviewed by an engineer. Where a printed figure is
more than rounding away, the note says why. Forces are in kN or kip, moments in kN·m or kip-ft, and areas in mm² or
in².
"""


def page():
    lines, by_source = [INTRODUCTION], {}
    examples = cases("core", "full", "outside", "struts", "bending", "eurocode")
    for name, case in examples.items():
        if case.get("printed"):
            by_source.setdefault(case["source"].split(",")[0], []).append((name, case))
    for source, published in by_source.items():
        lines += [
            f"## {source}",
            "",
            "| Example | Figure | Printed | Tiesheet | Difference | Note |",
            "|---|---|--:|--:|--:|---|",
        ]
        for name, case in published:
            lines += _rows(name, case)
        lines.append("")
    unpublished = sum(not case.get("printed") for case in examples.values()) + len(cases("worked", "corrections"))
    lines.append(
        f"## Examples with no published answer\n\n{unpublished} more examples in `tests/cases` cover the other "
        "members, connections and editions.\nEach was worked from the clauses without the engine; those in "
        "`tests/cases/worked` carry their working."
    )
    return "\n".join(lines) + "\n"


def _rows(name, case):
    result = run(case["calc"]).as_json()
    label = f"`{name.split('/')[1]}`" + "".join(f",{part}" for part in case["source"].split(",")[1:])
    for index, (key, printed, ours) in enumerate(_figures(case, result)):
        first, note = (label, case.get("note", "")) if index == 0 else ("", "")
        difference = round(100 * (ours / printed - 1), 1) + 0.0
        yield f"| {first} | `{key}` | {printed} | {show(ours)} | {difference:+.1f}% | {note} |"


def _figures(case, result):
    """A printed list, such as block shear paths, is matched item by item to the nearest of ours."""
    for key, printed in case["printed"].items():
        ours = figure(result, key)
        if isinstance(printed, list):
            yield from ((key, item, min((abs(it - item), it) for it in ours)[1]) for item in printed)
        else:
            yield key, printed, ours


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
