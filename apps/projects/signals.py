"""Signals that tell higher apps about projects."""

from django.dispatch import Signal

# Sent with `original`, `copy`, `user` and `builder`, which receivers write with. The copy is still hidden.
project_duplicated = Signal()
