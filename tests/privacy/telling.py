"""The order of the story's chapters, and from whom each is kept."""

from functools import partial

from kb.exchange.replication.feed import feed_page
from kb.lens import Lens
from tests.privacy import story, weavers
from tests.privacy.story import READERS, WORDS


def tell_the_start(s):
    """What every site has under the same row keys."""
    s.tell(1, story.beginning)
    s.tell(2, weavers.public_weavers)


def tell_the_rest(s, *, leaving_out_for=None):
    """After `tell_the_start`: everything, or only what one reader may see."""
    chapters = (
        (story.hidden_records, READERS),
        (story.hidden_claims, READERS),
        (story.hidden_work, READERS),
        (weavers.hidden_weavers, READERS),
        (story.for_ann, WORDS["quillon"]),
        (story.for_members, WORDS["marzipan"]),
    )
    for number, (chapter, hidden_from) in enumerate(chapters, start=3):
        if leaving_out_for not in hidden_from:
            s.tell(number, chapter)
    word = "timbuktu" if leaving_out_for else "zanzibar"
    s.tell(9, partial(story.twins, word=word), seed=word)
    s.tell(10, partial(story.placeholders, word=word))
    s.tell(11, _ending)
    s.keep("cursor", feed_page(Lens.of(None))["cursor"])


def _ending(s):
    weavers.late_portrait(s)
    story.ending(s)
