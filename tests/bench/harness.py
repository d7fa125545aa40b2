"""What a benchmark needs: timing, a percentile, and a line of output beside its target."""

import math
import os
import resource
import signal
import sys
import time
from importlib import import_module

import django

from tests.isolation import use_scratch_installation


def run_topic(topic):
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that its servers are stopped then too.
    with use_scratch_installation():
        os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
        django.setup()
        import_module("apps.operations.startup").start_up()
        import_module(f"tests.bench.bench_{topic}").run()


def timings(action, repeats, warm_up=1):
    """The wall-clock seconds of each of `repeats` calls, after `warm_up` calls that do not count."""
    for _ in range(warm_up):
        action()
    return [timed(action) for _ in range(repeats)]


def timed(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def percentile(values, rank):
    """By nearest rank, so always a value that was measured."""
    return sorted(values)[math.ceil(len(values) * rank / 100) - 1]


def peak_megabytes(children=False):
    """The most memory that this process has held, or the most that any one of its finished children held."""
    peak = resource.getrusage(resource.RUSAGE_CHILDREN if children else resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def report(what, figure, unit="", target=None):
    """Print a figure. `target` is the most that it should be, in the same unit."""
    shown = f"{figure:,.0f}" if figure >= 100 or isinstance(figure, int) else f"{figure:.3g}"
    aim = (
        "" if target is None else f"target {target:,g} {unit}".rstrip() + (": met" if figure <= target else ": MISSED")
    )
    print(f"  {what:<72}{shown:>9} {unit:<8}{aim}".rstrip(), flush=True)


def signed_in(user):
    """A client that calls the whole app in this process, middleware and all."""
    from django.test import Client

    client = Client(headers={"host": "localhost"})
    client.force_login(user)
    return client
