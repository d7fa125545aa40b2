"""The search for the smallest pin, and the shortest plate beyond it or the smallest eyebar head around it."""

from __future__ import annotations

from functools import partial

from apps.engine.calcfile import Json
from apps.engine.design.bisect import smallest_passing
from apps.engine.design.failures import Failure
from apps.engine.design.trial import Design, Trial
from apps.engine.working.dependence import Depends

LONGEST_END = 4  # Plate widths.


def pins_for(trial: Trial) -> list[float]:
    scheme = trial.scheme
    if fixed := scheme.offered("pin.diameter"):
        return sorted(set(fixed))
    holes = scheme.offered("pin.hole_diameter")
    return [holes[0] - scheme.stock.pin_clearance] if holes else list(scheme.stock.pins)


def ends_for(trial: Trial) -> range:
    """The sizes to try, in dimension steps, for the plate beyond the hole or for an eyebar's head."""
    fixed = trial.scheme.offered("pin.a") or trial.scheme.offered("pin.eyebar.head_diameter")
    return range(1, 2 if fixed else int(LONGEST_END * trial.bare.section.depth / trial.scheme.stock.step) + 2)


def attempt_pin(trial: Trial, diameter: float, steps: int) -> Design | list[Failure]:
    scheme, stock = trial.scheme, trial.scheme.stock

    def given(path: str, otherwise: float) -> float:
        return float(next(iter(scheme.offered(f"pin.{path}")), otherwise))

    hole = given("hole_diameter", diameter + stock.pin_clearance)
    pin: Json = {"diameter": diameter, "hole_diameter": hole}
    if scheme.offered("pin.eyebar"):
        head = given("eyebar.head_diameter", stock.down(max(hole, trial.bare.section.depth)) + steps * stock.step)
        pin["eyebar"] = {"head_diameter": head, "transition_radius": given("eyebar.transition_radius", head)}
    else:
        pin["a"] = given("a", steps * stock.step)
    return trial.attempt({"pin": pin}, scheme.plates[0], trial.bare, margin=0)


def best_pin(trial: Trial) -> Design | list[Failure]:
    pins, ends = pins_for(trial), ends_for(trial)

    def bears(index: int) -> bool | list[Failure]:
        outcome = attempt_pin(trial, pins[index], ends[-1])
        return (
            True
            if isinstance(outcome, Design)
            else [it for it in outcome if it.depends_on == Depends.PIN_DIAMETER] or True
        )

    smallest = smallest_passing(0, len(pins) - 1, bears, lambda failure: True)
    if isinstance(smallest, Failure):
        return [smallest]
    failures = []
    for diameter in pins[smallest[0] :]:
        outcome = smallest_passing(
            ends[0], ends[-1], partial(attempt_pin, trial, diameter), lambda it: Depends.LENGTH in it.depends_on
        )
        if not isinstance(outcome, Failure):
            return outcome[1]
        failures.append(outcome)
        if Depends.PIN_DIAMETER not in outcome.depends_on and not trial.scheme.offered("pin.diameter"):
            break
    return failures
