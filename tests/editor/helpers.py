"""The editor's form, without a browser."""

import json

from lxml import html

from apps.editor.adapting import adapt, with_choices_recorded
from apps.editor.conversion import form_state_of
from apps.engine.calcfile import parse
from tests.calculations.helpers import document


def opened(calc=None, **changes):
    return with_choices_recorded(form_state_of(calc or parse(document(**changes))))


def names(changes):
    return {name.replace("__", "."): text for name, text in changes.items()}


def after(state, **changes):
    """What the form makes of the engineer's changes."""
    return adapt(state.changed(names(changes)))


def page_of(response):
    assert response.status_code == 200
    return html.fromstring(response.content.decode())


def form_of(response, **changes):
    """What a browser would send from this page, after the changes."""
    page = page_of(response)
    sent = dict(page.get_element_by_id("editor").form_values())
    sent["notes"] = sent["notes"].removeprefix("\n")
    sent["connection.bolts.holes"] = sent["connection.bolts.holes"].removeprefix("\n")
    outside = {each.name: each.value for each in page.xpath("//input[@form='editor']")}
    return sent | outside | names(changes)


def live(client, address, form):
    """A live update's page fragments and its changes to the form."""
    page = page_of(client.post(address, form, headers={"HX-Request": "true"}))
    return page, json.loads(page.get_element_by_id("update").text)


def error_beside(page, name):
    return page.xpath("//div[@data-field=$name and not(@hidden)]//p[@class='field-error']", name=name)[0].text
