"""Searching, filtering and sorting a project's calculations."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Case, Count, F, OrderBy, Q, QuerySet, When
from django.http import QueryDict

from apps.calculations.json_files import UNSTORABLE
from apps.calculations.member_status import needs_attention
from apps.calculations.models import Calculation, Status, Verdict
from apps.calculations.plain_text import folded
from apps.engine.working.units import KN_PER_KIP
from apps.projects.models import Project

MAX_SEARCH_LENGTH = 200
PAGE_SIZE = 50
DEFERRED_FIELDS = ("calc", "sections", "keywords")


def _ranked(field: str, values: list[str]) -> Case:
    return Case(*(When(**{field: value}, then=rank) for rank, value in enumerate(values)))


SORTS: dict[str, F | Case] = {
    "title": F("sort_title"),
    "section": F("section"),
    "force": Case(When(units="US", then=F("demand") * KN_PER_KIP), default=F("demand")),
    "utilisation": F("utilisation"),
    "governing": F("governing"),
    "verdict": _ranked("verdict", Verdict.values),
    "status": _ranked("status", Status.values),
    "saved": F("saved_at"),
}
NOT_ARCHIVED = Q(archived__in=[False])  # With `archived=False`, SQLite would not use the index.
VIEWS = {
    "all": NOT_ARCHIVED,
    "attention": NOT_ARCHIVED,  # Narrowed by `_view`, for one project.
    "draft": NOT_ARCHIVED & Q(status=Status.DRAFT),
    "checked": NOT_ARCHIVED & Q(status=Status.CHECKED),
    "issued": NOT_ARCHIVED & Q(status=Status.ISSUED),
    "archived": Q(archived__in=[True]),
}
VIEW_NAMES = {"attention": "Need attention", "draft": "Drafts"}


def _view(key: str, project: Project) -> Q:
    return VIEWS[key] & needs_attention(project) if key == "attention" else VIEWS[key]


@dataclass(frozen=True, slots=True)
class Listing:
    search: str
    show: str
    sort: str

    @classmethod
    def from_query(cls, query: QueryDict) -> Listing:
        show, sort = query.get("show", ""), query.get("sort", "")
        return cls(
            search=UNSTORABLE.sub("", query.get("q", "")).strip()[:MAX_SEARCH_LENGTH],
            show=show if show in VIEWS else "all",
            sort=sort if sort.removeprefix("-") in SORTS else "title",
        )

    def calculations(self, project: Project) -> QuerySet[Calculation]:
        found = project.calculations.filter(_view(self.show, project), *self._matching())
        return found.order_by(self._order(), "sort_title", "pk").defer(*DEFERRED_FIELDS)

    def page(self, project: Project, number: str | None, count: int) -> Page[Calculation]:
        """Only the keys are sorted, which at 10,000 is much quicker than sorting whole rows."""
        paginator: Paginator[Any] = Paginator(self.calculations(project).values_list("pk", flat=True), PAGE_SIZE)
        vars(paginator)["count"] = count
        page = paginator.get_page(number)
        keys = list(page.object_list)
        found = Calculation.objects.defer(*DEFERRED_FIELDS).in_bulk(keys)
        page.object_list = [found[key] for key in keys]
        return page

    def views(self, project: Project) -> list[tuple[str, str, int]]:
        """Each view's key, name and number of matches."""
        counts = {f"{key}_count": Count("pk", filter=_view(key, project)) for key in VIEWS}
        found = project.calculations.filter(*self._matching()).aggregate(**counts)
        return [(key, VIEW_NAMES.get(key, key.title()), found[f"{key}_count"]) for key in VIEWS]

    def _matching(self) -> list[Q]:
        return [Q(keywords__contains=word) for word in folded(self.search).split()]

    def _order(self) -> OrderBy:
        key = SORTS[self.sort.removeprefix("-")]
        # The title is never null, and SQLite uses its index only for a plain ordering.
        nulls_last = True if self.sort.removeprefix("-") in ("force", "utilisation") else None
        return key.desc(nulls_last=nulls_last) if self.sort.startswith("-") else key.asc(nulls_last=nulls_last)
