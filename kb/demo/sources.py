"""The published works that the demo cites, each as a whole."""

from kb.demo.stage import Demo

_WORKS = {
    "gaskell": {
        "author": "Elizabeth Gaskell",
        "title": "The Life of Charlotte Brontë",
        "publisher": "Smith, Elder & Co.",
        "date": "1857",
    },
    "barker": {
        "author": "Juliet Barker",
        "title": "The Brontës",
        "publisher": "Weidenfeld & Nicolson",
        "date": "1994",
    },
    "shorter": {
        "author": "Clement Shorter",
        "title": "Charlotte Brontë and Her Circle",
        "publisher": "Hodder and Stoughton",
        "date": "1896",
    },
    "notice": {
        "author": "Charlotte Brontë",
        "title": "Biographical Notice of Ellis and Acton Bell",
        "date": "1850",
    },
}


def build(demo: Demo) -> None:
    for key, citation in _WORKS.items():
        demo.record(key, by="owner", citation=citation)
