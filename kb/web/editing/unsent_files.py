"""The live preview leaves a chosen file behind, so a few words stand in for it."""

from dataclasses import replace

from django.utils.translation import gettext as _

from kb.lens.warnings.codes import Code
from kb.web.editing.outcome import Flagged, ProposalPreview


def stand_in() -> str:
    return _("the file")


def allowing_for_stand_ins(outcome: ProposalPreview) -> ProposalPreview:
    """Drop the warning that a stand-in is not a file."""
    flagged = (_allowing(each) for each in outcome.flagged)
    return replace(outcome, flagged=[each for each in flagged if each.warnings])


def _allowing(flagged: Flagged) -> Flagged:
    if not flagged.claim.value or flagged.claim.value.text != stand_in():
        return flagged
    return replace(flagged, warnings=[w for w in flagged.warnings if w.code != Code.WRONG_KIND])
