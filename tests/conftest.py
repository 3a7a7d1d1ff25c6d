pytest_plugins = [
    "tests.support.browser",
    "tests.support.demo",
    "tests.support.fixtures",
    "tests.support.skips",
    "tests.support.world",
]
