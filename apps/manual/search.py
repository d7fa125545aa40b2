"""Finds the topics of the manual that hold every word of a query."""

from __future__ import annotations

from typing import NamedTuple

from apps.manual.pages import Page, Topic, pages

MAX_QUERY_LENGTH = 100
MAX_RESULTS = 30
EXCERPT_LENGTH = 220


class Found(NamedTuple):
    page: Page
    topic: Topic
    excerpt: str


def search(query: str) -> list[Found]:
    """Topics with the words in their heading come first, then those that use the words most often."""
    words = query[:MAX_QUERY_LENGTH].lower().split()
    found = [
        Found(page, topic, _excerpt(topic.text, words[0]))
        for page in pages().values()
        for topic in page.topics
        if words and all(word in f"{topic.title} {topic.text}".lower() for word in words)
    ]

    def relevance(each: Found) -> tuple[int, int]:
        title, text = each.topic.title.lower(), each.topic.text.lower()
        return sum(word in title for word in words), min(text.count(word) for word in words)

    return sorted(found, key=relevance, reverse=True)[:MAX_RESULTS]


def _excerpt(text: str, word: str) -> str:
    start = text.rfind(" ", 0, max(0, text.lower().find(word) - EXCERPT_LENGTH // 3)) + 1
    end = text.find(" ", start + EXCERPT_LENGTH)
    return ("… " if start else "") + (f"{text[start:end]} …" if end > 0 else text[start:])
