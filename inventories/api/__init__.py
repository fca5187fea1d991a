"""The API under /api/v1, and the page for its tokens. docs/api.md is what it promises."""
