import os
import shutil

# The headless shell opens a page in less than half the time.
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


def chromium_path():
    names = [os.environ.get("PETJADA_CHROMIUM", ""), *NAMES]
    return next(filter(None, map(shutil.which, names)), None)
