"""Whole addresses, for links that leave the site."""

from django.conf import settings
from django.http import HttpRequest

DEFAULT_PORT = 8000


def site_address(port: int = DEFAULT_PORT) -> str:
    return str(settings.PUBLIC_URL) or f"http://127.0.0.1:{port}"


def absolute_address(request: HttpRequest, path: str) -> str:
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)
