"""Sections, hole patterns, net sections and blocks, independent of any standard."""
