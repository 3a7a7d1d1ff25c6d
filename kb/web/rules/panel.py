from kb.web.reading.panels import Shown


def panel(shown: Shown) -> str:
    return ""
