"""HTML to PDF. It can load the assets that it is given and PNG images that the HTML
itself holds, and nothing else.

Run as a module, with the assets' paths as JSON, it answers requests on standard input until that
closes.
"""

import base64
import gc
import json
import mimetypes
import os
import pickle
import sys
from collections.abc import Mapping
from pathlib import Path

from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

# A name that can never resolve, and is never looked up.
BASE_URL = "https://assets.invalid/"
EMBEDDED_PNG = "data:image/png;base64,"
NICENESS = 10


class BundledAssets(URLFetcher):  # type: ignore[misc]
    def __init__(self, paths: Mapping[str, str]) -> None:
        super().__init__()
        self.paths = {BASE_URL + name: path for name, path in paths.items()}

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url.startswith(EMBEDDED_PNG):
            image = base64.b64decode(url.removeprefix(EMBEDDED_PNG))
            return URLFetcherResponse(url, image, {"Content-Type": "image/png"})
        if url not in self.paths:
            raise ValueError("Only bundled assets can be loaded")
        content_type = mimetypes.guess_type(url)[0] or "application/octet-stream"
        body = Path(self.paths[url]).read_bytes()
        return URLFetcherResponse(url, body, {"Content-Type": content_type})


class Printer:
    """Gives every PDF the stylesheets among the assets, which it reads only once."""

    def __init__(self, assets: Mapping[str, str]) -> None:
        self.fetcher, self.fonts = BundledAssets(assets), FontConfiguration()
        self.stylesheets = [
            CSS(url=BASE_URL + name, url_fetcher=self.fetcher, font_config=self.fonts)
            for name in assets
            if name.endswith(".css")
        ]

    def render(self, html: str) -> bytes:
        document = HTML(string=html, base_url=BASE_URL, url_fetcher=self.fetcher)
        pdf: bytes = document.write_pdf(
            stylesheets=self.stylesheets, font_config=self.fonts, pdf_variant="pdf/ua-1"
        )
        return pdf


def serve(assets: Mapping[str, str]) -> None:
    os.nice(NICENESS)
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    printer = Printer(assets)
    # A layout is all in use until its PDF is written, so garbage is collected only after that.
    gc.freeze()
    gc.disable()
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        pickle.dump(printer.render(pickle.load(sys.stdin.buffer)), answers)
        answers.flush()
        gc.collect()


if __name__ == "__main__":
    serve(json.loads(sys.argv[1]))
