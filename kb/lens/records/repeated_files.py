"""Whether a file is there already, as far as the reader can see."""

from collections.abc import Collection

from kb.lens.lens import Lens
from kb.lens.records.author_aids import own_unpublished
from kb.lens.records.family import term_keys
from kb.lens.records.file_holders import PHOTOGRAPH
from kb.lens.records.files import IMAGE, files_in, files_of
from kb.models import Upload
from kb.terms import Term


def digests_on_record(lens: Lens, key: int) -> set[str]:
    """The digests of the files that a record shows, and of those the reader has proposed for it."""
    proposed = files_in(own_unpublished(lens).filter(subject=key))
    return {file.digest for file in (*files_of(lens, key), *proposed)}


def digests_of_photographs(lens: Lens, digests: Collection[str]) -> set[str]:
    """Those of these digests that a Photograph record has, or one that the reader has proposed."""
    terms = term_keys(IMAGE, PHOTOGRAPH)
    uploads = Upload.objects.filter(digest__among=digests).values_list("uuid", "digest")
    by_id = {str(id): digest for id, digest in uploads}
    found = set()
    for versions in (lens.arcs(), own_unpublished(lens)) if by_id else ():
        named = versions.filter(predicate=terms[IMAGE], text__among=by_id)
        held = list(named.values_list("subject", "text"))
        typed = versions.filter(predicate=Term.TYPE, object=terms[PHOTOGRAPH])
        typed = typed.filter(subject__among={key for key, _id in held})
        photographs = set(typed.values_list("subject", flat=True))
        found |= {by_id[id] for key, id in held if key in photographs}
    return found
