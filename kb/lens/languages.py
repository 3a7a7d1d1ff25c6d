"""The order in which a reader prefers languages, for choosing names and text."""

from kb.lens.lens import Lens


def liked_languages(lens: Lens) -> list[str]:
    """The tags of text to show, best first.

    The reader's, then none at all, then English, then `mul`, which marks a name for all languages.
    """
    wanted = [tag.lower() for tag in (lens.lang, *lens.languages) if tag]
    return list(dict.fromkeys([*wanted, *(tag.split("-")[0] for tag in wanted), "", "en", "mul"]))


def base_languages(lens: Lens) -> list[str]:
    """The reader's languages without their regions, best first. English is the last resort."""
    tags = (tag.lower().partition("-")[0] for tag in (lens.lang, *lens.languages, "en") if tag)
    return list(dict.fromkeys(tags))
