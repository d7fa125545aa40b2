"""Which catalogue a person sees first."""

from django.dispatch import Signal
from django.http import HttpRequest

from apps.engine.materials import INDIAN
from apps.engine.standards import STANDARDS

# Sent with `user`. A receiver returns the name of the standard that this person works to, or None.
usual_standard_wanted = Signal()


def usual_catalogue(request: HttpRequest) -> str:
    answers = usual_standard_wanted.send(None, user=request.user)
    return next((STANDARDS[name].catalogue for _, name in answers if name in STANDARDS), INDIAN)
