"""How the apps above hear about projects."""

from django.dispatch import Signal

# Sent with `original`, `copy`, `user` and `builder`, through which a receiver writes. The copy is not yet shown.
project_duplicated = Signal()
