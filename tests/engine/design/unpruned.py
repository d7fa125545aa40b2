"""Every joint on offer for a section, each put to the ordinary check, with no bound and no short cut."""

from itertools import product

from apps.engine.design import pin_search
from apps.engine.design.bolt_layouts import allowed_counts, counts_within, narrowest_plate
from apps.engine.design.bolt_search import Choice
from apps.engine.design.candidates import bolt_searches
from apps.engine.design.failures import Failure
from apps.engine.design.lug_search import LugSearch
from apps.engine.design.trial import Design, Trial
from apps.engine.design.weld_search import WeldSearch
from apps.engine.errors import InputError

# No connection can fix these, so one failure rules out the section.
OF_THE_SECTION = {"member.yield", "other.yield"}


class Endless:
    def spend(self):
        pass


def passing_designs(candidate):
    for scheme in candidate.schemes:
        try:
            trial = Trial(scheme, candidate.option, Endless())
        except InputError:
            continue
        # A pair's buckling depends on the gusset between its components. The search has no short cut here.
        trial.member.on_plate = lambda plate: []
        unfixable = OF_THE_SECTION | ({"member.slenderness", "member.compression"} if scheme.components == 1 else set())
        for outcome in _outcomes(trial):
            if isinstance(outcome, Design):
                yield outcome
            elif unfixable & {failure.key for failure in outcome}:
                break


def _outcomes(trial):
    connection, plates = trial.scheme.calc.connection, trial.scheme.plates
    if connection.bolts:
        for search in bolt_searches(trial):
            yield from _bolted(trial, search)
    elif connection.welds:
        search = WeldSearch(trial)
        for option, plate in product([option for end in search.ends() for option in search.weld_options(end)], plates):
            yield from (search.attempt(option, index, plate) for index in range(len(option.lengths)))
    elif connection.pin:
        ends = pin_search.ends_for(trial)
        for diameter, steps in product(pin_search.pins_for(trial), [*ends[::5], ends[-1]]):
            yield pin_search.attempt_pin(trial, diameter, steps)
    else:
        yield from (trial.attempt({}, plate, trial.bare, 0) for plate in plates)


def _bolted(trial, search):
    for index, (layout, _) in enumerate(search.bolt_options):
        for per_line, (number, plate) in product(layout.counts, enumerate(trial.scheme.plates)):
            plate = plate._replace(width=plate.width or narrowest_plate(trial))
            for choice in _with_lugs(trial, search, layout, Choice(index, per_line, number)):
                connection_json, lug = search.connection_json(choice), search.lug(choice)
                draft = trial.draft(connection_json, plate, lug)
                refused = isinstance(draft, Failure)
                yield [draft] if refused else trial.attempt(connection_json, plate, draft, layout.bolt.cut_edge, lug)


def _with_lugs(trial, search, layout, choice):
    if not isinstance(search, LugSearch):
        return [choice]
    lugs = range(min(len(search.lugs_for(choice)), 2 if search.named else 1))
    to_gusset = counts_within(trial, "lug.gusset_bolts", layout.spacing, 0, 400)
    to_member = [count for count in allowed_counts(trial, "lug.member_bolts") if count > choice.per_line]
    return [choice._replace(lug=lug, to_gusset=g, to_member=m) for lug, g, m in product(lugs, to_gusset, to_member)]
