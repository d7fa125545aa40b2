"""Chooses what a design file leaves open. The entry point is `search.design`.

`search` takes the `candidates` from lightest to heaviest. For each one, `bolt_search`, `lug_search`, `weld_search` or
`pin_search` looks for a connection, and a `Trial` runs the engine's checks on it.
"""
