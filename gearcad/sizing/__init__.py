"""From a duty to the strongest gears that fit.

A `Duty` says what is asked. A search turns points of a `Space` into `Candidates`, and the `screen`
rates thousands of them at once with the formulas of `gearcad.rating`. The `finalists` are then
built with their fillets and rated in full, exactly as they are written.
"""
