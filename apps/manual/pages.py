"""Reads the Markdown pages of docs/ and renders them, with the heading anchors that GitHub gives them."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

if TYPE_CHECKING:
    from markdown_it.token import Token

FOLDER: Path = settings.BASE_DIR / "docs"
# A page that is not listed here goes at the end of the first part.
CONTENTS = {
    "Getting started": ("first-calculation", "roof-truss"),
    "Using Tiesheet": ("design", "imports", "sheets", "submittals", "catalogues", "accounts"),
    "The engineering": ("method", "eurocode", "validation"),
    "Reference": ("calc-file", "commands", "limits", "speed"),
    "Running Tiesheet": ("install", "server", "architecture"),
}


@dataclass(slots=True)
class Topic:
    """A heading and the text under it."""

    level: int
    title: str
    anchor: str
    text: str = ""


@dataclass(frozen=True, slots=True)
class Page:
    name: str
    html: SafeString
    topics: list[Topic]

    @property
    def title(self) -> str:
        return self.topics[0].title if self.topics else self.name

    @property
    def url(self) -> str:
        return reverse("manual:page", args=[self.name])


@cache
def pages() -> dict[str, Page]:
    return {path.stem: render(path.stem, path.read_text(encoding="utf-8")) for path in sorted(FOLDER.glob("*.md"))}


@cache
def pictures() -> dict[str, Path]:
    return {path.name: path for path in FOLDER.glob("images/*") if path.is_file()}


@cache
def examples() -> dict[str, Path]:
    return {path.name: path for path in FOLDER.glob("examples/*") if path.is_file()}


def contents() -> dict[str, list[Page]]:
    unlisted = dict(pages())
    parts = {part: [unlisted.pop(name) for name in names if name in unlisted] for part, names in CONTENTS.items()}
    next(iter(parts.values())).extend(unlisted.values())
    return parts


def render(name: str, source: str) -> Page:
    # Imported here so that commands, which load every URL pattern, do not wait for it.
    from markdown_it import MarkdownIt

    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = markdown.parse(source)
    topics = _mark_topics(tokens)
    for token in tokens:
        for each in (token, *(token.children or ())):
            _suit_the_app(each)
    html = markdown.renderer.render(tokens, markdown.options, {})
    # A wide table or listing scrolls by itself, so the keyboard must be able to reach it.
    html = html.replace("<table>", '<div class="table-wrap" tabindex="0"><table class="table compact">')
    html = html.replace("</table>", "</table></div>").replace("<pre>", '<pre tabindex="0">')
    return Page(name, mark_safe(html.replace("<th></th>", "<td></td>")), topics)


def _mark_topics(tokens: list[Token]) -> list[Topic]:
    topics: list[Topic] = []
    seen: Counter[str] = Counter()
    for index, token in enumerate(tokens):
        if token.type == "heading_open":
            title = _plain_text(tokens[index + 1])
            slug = re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
            anchor = f"{slug}-{seen[slug]}" if seen[slug] else slug
            seen[slug] += 1
            token.attrSet("id", anchor)
            topics.append(Topic(int(token.tag[1]), title, anchor))
        elif topics and token.content and tokens[index - 1].type != "heading_open":
            topics[-1].text += f"{_plain_text(token)} "
    return topics


def _plain_text(token: Token) -> str:
    return "".join(" " if each.type == "softbreak" else each.content for each in token.children or [token])


def _suit_the_app(token: Token) -> None:
    if token.type == "link_open":
        link = urlsplit(str(token.attrs["href"]))
        if not link.scheme and (page := re.fullmatch(r"([\w-]+)\.md", link.path)):
            token.attrSet("href", link._replace(path=reverse("manual:page", args=[page[1]])).geturl())
        elif not link.scheme and link.path.startswith("examples/"):
            token.attrSet("href", reverse("manual:example", args=[link.path.removeprefix("examples/")]))
    elif token.type == "image":
        token.attrSet("src", reverse("manual:picture", args=[str(token.attrs["src"]).rpartition("/")[2]]))
    # The content security policy allows no inline style, which is how a column is aligned.
    elif token.attrs.pop("style", "") == "text-align:right":
        token.attrSet("class", "num")
