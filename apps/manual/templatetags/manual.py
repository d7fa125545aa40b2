from __future__ import annotations

from django import template

from apps.manual import screens

register = template.Library()


@register.simple_tag(takes_context=True)
def help_url(context: template.Context) -> str:
    # An error page may be rendered without a request.
    return screens.help_url(getattr(context.get("request"), "resolver_match", None))
