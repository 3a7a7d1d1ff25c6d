pytest_plugins = [
    "tests.support.browser",
    "tests.support.demo",
    "tests.support.documents",
    "tests.support.fixtures",
    "tests.support.garbage",
    "tests.support.marks",
    "tests.support.migrated",
    "tests.support.skips",
    "tests.support.world",
]
