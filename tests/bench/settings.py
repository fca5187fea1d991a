from petjada.settings import *  # noqa: F403

LANGUAGE_CODE = "en"
ROOT_URLCONF = "tests.bench.urls"
