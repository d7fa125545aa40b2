"""Search for sections by part of a name, and suggest similar ones for a name that is not in the catalogues."""

from __future__ import annotations

import difflib
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from apps.catalogues import aliases, spelling, tables
from apps.catalogues.families import FAMILIES
from apps.catalogues.index import Entry
from apps.catalogues.tables import hollow_sections
from apps.engine.geometry.section import Section

SHAPE_WORDS = {
    "angle": ("ANGLE", "ANGLES", "L"),
    "channel": ("CHANNEL", "CHANNELS"),
    "i_section": ("BEAM", "BEAMS"),
    "tee": ("TEE", "TEES", "T"),
    "rect_hollow": ("TUBE", "TUBES", "HOLLOW", "BOX"),
    "round_hollow": ("TUBE", "TUBES", "HOLLOW", "PIPE", "PIPES", "ROUND"),
}
Query = list[spelling.Token]


def ranked(typed: str, entries: Sequence[Entry]) -> list[Section]:
    """The matching sections, best first. Equally good matches stay in their original order."""
    best: dict[str, tuple[int, int, Section]] = {}
    # A comma may be a decimal point or a separator. A trailing point belongs to a number that is still being typed.
    texts = dict.fromkeys((typed.rstrip("., "), typed.replace(",", " ").rstrip(". ")))
    for query in (query for text in texts for query in spelling.readings(text)):
        for cost, position, section in _matches(query, entries):
            if section.name not in best or cost < best[section.name][0]:
                best[section.name] = cost, position, section
    return [section for _, _, section in sorted(best.values(), key=lambda found: found[:2])]


def described_by_name(typed: str) -> list[Section]:
    """The metric sections that the text names by a size or an alias, whether they are listed or not."""
    found = []
    for name in map(spelling.terms_of, spelling.readings(typed)):
        section = tables.published(name) if name[:1] == ("TEE",) or hollow_sections.named(name) else None
        found += [section] if section else aliases.sections(name)
    return list(dict.fromkeys(found))


def nearest(typed: str, entries: Sequence[Entry], limit: int) -> list[Section]:
    """The sections of the same kind that are closest in size or, if there are none, closest in spelling."""
    terms = spelling.terms(typed[: spelling.MAX_NAME_LENGTH])
    words, numbers = spelling.words(terms), spelling.numbers(terms)
    same_kind = [entry for entry in entries if set(entry.words) & set(words)] or [
        entry for entry in entries if _word_cost(words, entry.words, entry.section.family) is not None
    ]
    if same_kind and numbers:
        return [
            entry.section for entry in sorted(same_kind, key=lambda entry: _distance(numbers, entry.numbers))[:limit]
        ]
    alike = {spelling.key(entry.terms): entry.section for entry in same_kind or entries}
    return [alike[key] for key in difflib.get_close_matches(spelling.key(terms), alike, limit, cutoff=0.7)]


def _matches(query: Query, entries: Sequence[Entry]) -> Iterator[tuple[int, int, Section]]:
    terms = spelling.terms_of(query)
    words, numbers = spelling.words(terms), spelling.numbers(terms)
    partial = _partial_number(query)
    if partial.endswith("/"):
        words = words[:-1]
    for position, entry in enumerate(entries):
        for_words = _word_cost(words, entry.words, entry.section.family)
        if for_words is not None and (for_numbers := _number_cost(numbers, partial, entry)) is not None:
            yield for_words + for_numbers, position, entry.section


def _partial_number(query: Query) -> str:
    """The text of the last number, which the user may still be typing."""
    if query and not isinstance(query[-1].term, str):
        return query[-1].text
    if len(query) > 1 and query[-1].text == "/" and not isinstance(query[-2].term, str):
        return query[-2].text + "/"
    return ""


@lru_cache(maxsize=4096)
def _word_cost(typed: tuple[str, ...], name: tuple[str, ...], family: str) -> int | None:
    # Indian names are also written without IS, as in MC 150, and European tubes without HF or CF.
    also = (*SHAPE_WORDS[FAMILIES[family].shape], *(word[2:] for word in name if word[:2] in ("IS", "HF", "CF")))
    cost = 0 if not typed or typed[:1] == name[:1] else 1
    for word in typed:
        if word in name:
            continue
        if word in also:
            cost += 2
        elif any(known.startswith(word) for known in (name if len(word) < 3 else name + also)):
            cost += 4
        else:
            return None
    return cost


def _number_cost(typed: tuple[float, ...], partial: str, entry: Entry) -> int | None:
    known, count = entry.numbers, len(typed)
    if count > len(known):
        return None
    if typed == known[:count] and not partial.endswith("/"):
        return 0 if count in (0, len(known)) else 1
    if partial and typed[:-1] == known[: count - 1] and entry.number_texts[count - 1].startswith(partial):
        return 7
    if count < 2 or typed[0] not in known or partial.endswith("/"):
        return None
    remaining = iter(known)
    if typed[0] == known[0] and all(number in remaining for number in typed):
        # For "75 6", the equal angle comes first.
        return 3 if set(typed) == set(known) else 4
    return 10 if Counter(typed) <= Counter(known) else None


def _distance(typed: tuple[float, ...], known: tuple[float, ...]) -> float:
    """How different two sizes are. The first numbers of a name have the most weight."""
    gaps = (abs(math.log((one + 0.01) / (other + 0.01))) for one, other in zip(typed, known, strict=False))
    weights = (4, 2)[: len(known) - 1] + (1,) * len(known)
    return sum(gap * weight for gap, weight in zip(gaps, weights, strict=False)) + abs(len(typed) - len(known))
