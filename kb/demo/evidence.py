from kb.demo.stage import Demo


def build(demo: Demo) -> None:
    pass
