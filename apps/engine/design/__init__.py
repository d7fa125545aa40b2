"""Chooses what a design file leaves open. The entry points are `search.design` and `search.recommend`.

`search` takes the `candidates` from lightest to heaviest. For each one, `bolt_search`, `lug_search`, `weld_search` or
`pin_search` looks for a connection, and a `Trial` runs the engine's checks on it. `recommendation` goes
through the same candidates within a `Budget`, at the rates of `costs` and within the limits of `practice`.
"""
