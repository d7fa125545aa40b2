"""The load combinations of EN 1990."""

from __future__ import annotations

from functools import cache

from apps.engine.en1993.annexes import Annex, annex_named
from apps.engine.procedure import bolt_group
from apps.engine.procedure.loads import Combination, Loading, combinations, design_force, service_loads
from apps.engine.tie import Tie
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Working

VARIABLE_LOADS = ("L", "L_r", "S", "W")
PSI_IMPOSED, PSI_SNOW = 0.7, 0.5
# Table A1.2(B). The second factor on a permanent load is for where it relieves.
GAMMA_G, GAMMA_Q = (1.35, 1.0), 1.5


def ultimate_combinations(annex: Annex, leading: tuple[str, ...] = VARIABLE_LOADS) -> tuple[Combination, ...]:
    return _combinations(annex, leading, GAMMA_G, GAMMA_Q)


@cache
def _combinations(
    annex: Annex, leading: tuple[str, ...], permanent: tuple[float, ...], variable: float
) -> tuple[Combination, ...]:
    """Each variable load leads in turn. An imposed load on a roof never acts with snow or wind."""
    psi = {"L": PSI_IMPOSED, "L_r": annex.psi_roof, "S": PSI_SNOW, "W": annex.psi_wind}
    together = [("L", "S"), ("L", "S", "W"), ("L", "L_r")]
    sums = [
        [
            f"{variable:g}{lead}",
            *(f"{variable * psi[other]:g}{other}" for other in loads if other != lead and psi[other]),
        ]
        for lead in leading
        for loads in together
        if lead in loads
    ]
    # The permanent load alone is a case too, for when no variable load acts.
    lines = (" + ".join([f"{factor:g}D", *terms]) for factor in permanent for terms in [[], *sums])
    return combinations(*dict.fromkeys(lines))


def loading(work: Working, tie: Tie) -> Loading:
    load, annex = tie.calc.load, annex_named(tie.calc.annex)
    given = service_loads(load)
    leading = tuple(name for name in VARIABLE_LOADS if given.get(name))
    if given:
        work.assume("Loads are combined by equation (6.10) of EN 1990. Equations (6.10a) and (6.10b) are not used.")
    if len(leading) > 1:
        work.assume(
            f"The combination factor $ψ_0$ is {PSI_IMPOSED} for imposed load, {show(annex.psi_roof)} for imposed load "
            f"on a roof, {PSI_SNOW} for snow and {annex.psi_wind} for wind. These are too low for storage areas, and "
            "for snow above 1000 m or in the Nordic countries. Imposed load on a roof does not act with snow or wind."
        )
    return design_force(work, load, ultimate_combinations(annex, leading), "EN 1990 (6.10)", "N_t,Ed")


def service_force(work: Working, tie: Tie, loading: Loading) -> Demand:
    characteristic = _combinations(annex_named(tie.calc.annex), VARIABLE_LOADS, (1.0,), 1.0)
    return bolt_group.service_force(work, tie, loading, characteristic, "EN 1990 (6.14b)")
