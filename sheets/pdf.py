"""The one place that makes PDFs. The renderer can load the bundled assets and nothing else."""

import mimetypes
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders
from django.http import HttpResponse
from django.template.loader import render_to_string
from weasyprint import HTML
from weasyprint.urls import URLFetcher, URLFetcherResponse

from sheets.downloads import attachment

# A name that can never resolve, and is never looked up.
BASE_URL = "https://assets.invalid/"
ASSETS = (
    "css/petjada.css",
    "css/report.css",
    "fonts/petjada-sans-regular.woff2",
    "fonts/petjada-sans-semibold.woff2",
    "img/logo.svg",
)


class BundledAssets(URLFetcher):  # type: ignore[misc]
    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        name = url.removeprefix(BASE_URL)
        if name == url or name not in ASSETS:
            raise ValueError("Only bundled assets can be loaded")
        content_type = mimetypes.guess_type(name)[0] or "application/octet-stream"
        body = Path(str(finders.find(name))).read_bytes()
        return URLFetcherResponse(url, body, {"Content-Type": content_type})


def to_pdf(html: str) -> bytes:
    document = HTML(string=html, base_url=BASE_URL, url_fetcher=BundledAssets())
    pdf: bytes = document.write_pdf(pdf_variant="pdf/ua-1")
    return pdf


def pdf_response(template: str, context: Mapping[str, Any], name: str) -> HttpResponse:
    return attachment(to_pdf(render_to_string(template, dict(context))), f"{name}.pdf")
