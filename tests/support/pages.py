"""Reading served HTML in tests."""

import html
import re


def page_of(node, tail=""):
    return f"/nodes/{node.uuid}/{tail}"


def table_of(node, query=""):
    return page_of(node, f"table/{query}")


def words(page):
    """What a page's main part says, without its markup or the link to the manual."""
    main = re.search(r"(?s)<main.*</main>", page)[0].replace("Help with this page", "")
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", main)).split())


def links(page):
    return [html.unescape(url) for url in re.findall(r'<a [^>]*?href="([^"]*)"', page)]


def link_called(page, text):
    found = re.search(rf'<a [^>]*?href="([^"]*)"[^>]*>\s*{re.escape(text)}\s*</a>', page)
    return html.unescape(found[1]) if found else None


def every_page(read, path, user=None):
    """The pages of a list, following Next to its end."""
    while path:
        page = read(path, user)
        yield page
        path = link_called(page, "Next")
