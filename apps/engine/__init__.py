"""The calculations, in plain Python: no Django, no HTML, no I/O."""

VERSION = "1.1.0"
