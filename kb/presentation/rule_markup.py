"""Rules and their conclusions as HTML."""

from collections.abc import Mapping
from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from kb.inference.sentences import Names, Placeholder, names_in, sentences
from kb.inference.trials import ShownStatement
from kb.lens import Lens
from kb.lens.proofs.rules import Mode
from kb.lens.records.names import Named
from kb.presentation.markup import record_link


def rule_html(lens: Lens, written: Mapping[str, Any], names: Names | None = None) -> SafeString:
    """The rule's sentences. Pass `names` from `names_in` to show many rules in two queries."""
    told = sentences(written, names_in(lens, [written]) if names is None else names)
    rows = ((each.lead, SafeString(" ".join(map(_part, each.parts)))) for each in told)
    lines = format_html_join("", "<dt>{}</dt><dd>{}</dd>", rows)
    return format_html('<dl class="rule-words">{}</dl>', lines)


def _part(part: str | Named) -> SafeString:
    if isinstance(part, Named):
        return _record(part)
    return format_html("<var>{}</var>" if type(part) is Placeholder else "<bdi>{}</bdi>", part)


def _record(node: Named) -> SafeString:
    is_unused_term = node.iri and not node.published
    return format_html("<bdi>{}</bdi>", node.label) if is_unused_term else record_link(node)


def said_html(said: ShownStatement) -> SafeString:
    value = format_html("<bdi>{}</bdi>", said.value.text if said.value else "")
    target = _record(said.object) if said.object else value
    return format_html(
        "{} · <bdi>{}</bdi> · {}", _record(said.subject), said.predicate.label, target
    )


def mode_names() -> dict[str, str]:
    return {Mode.AUTOMATIC: _("Automatic"), Mode.ADVISORY: _("Advisory"), Mode.OFF: _("Off")}


def mode_choices() -> list[tuple[str, str]]:
    return [
        (Mode.ADVISORY.value, _("Advisory: it suggests claims, and a person proposes them")),
        (
            Mode.AUTOMATIC.value,
            _("Automatic: its conclusions appear everywhere, marked as inferred"),
        ),
        (Mode.OFF.value, _("Off: it does nothing")),
    ]
