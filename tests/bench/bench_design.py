"""A design, from its file to the best five or so and why nothing lighter will do. No answer is kept between calls."""

from statistics import median
from time import process_time

from apps.catalogues import lookup
from apps.engine.design.search import design, recommend
from tests.bench.harness import report
from tests.engine.design.problems import american, european, indian

REPEATS = 3
BOLTS = {"diameter": [16, 20, 24], "grade": ["4.6", "8.8"]}


def cpu_seconds(search, document, options):
    start = process_time()
    outcome = search(document, lookup, **options)
    assert outcome.ruled_out or outcome.designs  # The reasons are worked out when they are first read.
    return process_time() - start


def milliseconds(documents, search=design, **options):
    """CPU time: the median over the problems, of each one's best run."""
    search(documents[0], lookup, **options)
    return 1000 * median(min(cpu_seconds(search, it, options) for _ in range(REPEATS)) for it in documents)


def aisc(family, steel, forces):
    return [
        american({"member.section": {"choose": family}, "member.steel": steel, "load.tension": kips}) for kips in forces
    ]


def run():
    angles = [
        indian({"load.tension": force, "member.arrangement": arrangement, "connection.bolts": BOLTS})
        for force in range(75, 800, 75)
        for arrangement in ("single", "back_to_back")
    ]
    report("All Indian angles, three bolt sizes and two grades: median", milliseconds(angles), "ms", target=10)
    report("The same, for the lightest alone", milliseconds(angles, wanted=1), "ms")
    report("The same, for the recommended design", milliseconds(angles, recommend), "ms")
    strut = {"load.tension": 0, "member.buckling": {"kx": 1, "ky": 1, "restraint": "hinged"}, "connection.bolts": BOLTS}
    struts = [
        indian(strut | {"load.compression": force, "member.arrangement": arrangement})
        for force in range(40, 420, 40)
        for arrangement in ("single", "back_to_back")
    ]
    report("All Indian angles as struts, the lightest five: median", milliseconds(struts), "ms", target=25)
    report("The same, for the recommended design", milliseconds(struts, recommend), "ms")
    eurocode = [european({"load.tension": force}) for force in range(75, 800, 150)]
    report("All European angles, bolted: median", milliseconds(eurocode), "ms")
    welded_en = [european({"load.tension": force, "connection.welds": {}}) for force in (150, 400, 650)]
    report("The same, welded, for the recommended design", milliseconds(welded_en, recommend), "ms")
    welded = [indian({"load.tension": force, "connection.welds": {}}) for force in range(75, 800, 75)]
    report("All Indian angles, welded: median", milliseconds(welded), "ms")
    report("The same, for the recommended design", milliseconds(welded[::2], recommend), "ms")
    short = [
        indian({"load.tension": force, "connection.bolts": BOLTS, "connection.max_length": 250})
        for force in range(200, 800, 100)
    ]
    report("All Indian angles in a short joint, with stagger and lugs: median", milliseconds(short), "ms")
    tubes, shapes = aisc("HSS", "A500-C", range(50, 1000, 100)), aisc("W", "A992", range(100, 1500, 150))
    report("The largest AISC family, 525 HSS, slotted and welded: median", milliseconds(tubes), "ms", target=200)
    report("The 289 W shapes, four bolt sizes, by flanges or web: median", milliseconds(shapes), "ms", target=200)
    hopeless = [
        indian({"connection.bolts": BOLTS} | limit)
        for limit in ({"load.tension": 9000}, {"member.length": 20000}, {"connection.max_length": 60})
    ]
    report("Finding that no Indian angle works: median", milliseconds(hopeless), "ms")
