"""The small pictures of the people in a chart."""

from collections.abc import Collection

from django.http import HttpRequest
from django.utils.safestring import SafeString

from kb.lens import Lens
from kb.lens.records.files import lead_pictures
from kb.presentation.lenses import carry
from kb.presentation.pictures import picture_tag

_WIDTH = 96


def portraits(request: HttpRequest, lens: Lens, people: Collection[int]) -> dict[int, SafeString]:
    return {
        key: picture_tag(file, width=_WIDTH, sizes="2.75rem", carry=carry(request))
        for key, file in lead_pictures(lens, people).items()
    }
