"""A checker's calculator: reads printed mathematics back from the HTML, knowing nothing of the tree behind it."""

import math
import re

from lxml import html

FUNCTIONS = {"min": min, "max": max, "sqrt": math.sqrt, "sin": math.sin, "arcsin": math.asin, "pi": math.pi}
FUNCTIONS["abs"] = abs
# A result in one of these units is followed by the same result in a larger unit.
CONVERSIONS = {"N": (1e3, "kN"), "N·mm": (1e6, "kN·m"), "kN·mm": (1e3, "kN·m"), "kip-in": (12, "kip-ft")}
SPELLINGS = {"\u00a0": " ", "−": "-", "×": "*", "\u202f": "*", "√": "sqrt", "π": "pi", "tan 30°": "(1/sqrt(3))"}
RESULT = re.compile(r"(-?[\d.]+) ?([A-Za-z²³⁴⁶·/ -]*)")


def linear(element):
    """What stands in an element, as one line with the brackets that its layout implies."""
    kind = element.get("class")
    if kind == "frac":
        top, *rest = element
        under = (top.tail or "") + "".join(linear(child) + (child.tail or "") for child in rest)
        return f"(({linear(top)})/({under}))"
    inner = (element.text or "") + "".join(linear(child) + (child.tail or "") for child in element)
    if element.tag == "sup":
        return f"**({inner})"
    return f"({inner})" if kind == "root" else inner


def keyed(element):
    text = linear(element)
    for printed, key in SPELLINGS.items():
        text = text.replace(printed, key)
    return text


def evaluate(text, **symbols):
    return eval(text.strip(), {"__builtins__": {}}, FUNCTIONS | symbols)


def fragment(markup):
    return html.fragment_fromstring(str(markup), create_parent="div")


def worked_lines(sheet):
    """Each substituted line, with the results printed after it as (number, unit)."""
    for cell in fragment(sheet).find_class("maths"):
        for side in re.split("[≤≥<>]", keyed(cell)):
            terms = [term.strip() for term in side.split("=") if term.strip()]
            results = []
            while terms and (match := RESULT.fullmatch(terms[-1])) and (not results or match[2] in CONVERSIONS):
                results.insert(0, (float(match[1]), match[2]))
                terms.pop()
            assert results, side
            if len(terms) > 1 or (
                terms and not re.search(r"[^\W\d]", re.sub("abs|arcsin|min|max|sqrt|sin|pi", "", terms[0]))
            ):
                yield terms[-1], results
