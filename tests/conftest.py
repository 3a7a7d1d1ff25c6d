from importlib.util import find_spec

pytest_plugins = [
    "tests.support.browser",
    "tests.support.fixtures",
    "tests.support.skips",
]
if find_spec("tests.support.world"):
    pytest_plugins.append("tests.support.world")
