"""One check, from a decoded calc file to its result."""

from tests.bench.harness import percentile, report, timings
from tests.engine import examples


def medians_of(*folders):
    """In milliseconds, by worked example."""
    documents = {name: case["calc"] for name, case in examples.cases(*folders).items()}
    return {
        name: percentile(timings(lambda document=document: examples.run(document).as_json(), 100), 50) * 1000
        for name, document in documents.items()
    }


def run():
    medians = medians_of("core", "full")
    report("One check: a bolted angle with its gusset", medians["core/is-angle-225kN-roof-tie"], "ms", target=2)
    report("One check: the slowest of the worked examples", max(medians.values()), "ms", target=2)
    medians = medians_of("struts", "bending")
    report("One check with buckling: a double angle", medians["struts/is-double-angle"], "ms", target=2)
    report("One check with buckling or bending: the slowest example", max(medians.values()), "ms", target=2)
