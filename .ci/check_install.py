"""Check that an installed `claimbook` serves styled pages and its manual from any folder."""

import os
import re
import subprocess
import sys
import tempfile
import threading
from urllib.parse import urljoin
from urllib.request import ProxyHandler, build_opener

fetch = build_opener(ProxyHandler({})).open


def check_page(url: str) -> None:
    page = fetch(url, timeout=30).read().decode()
    assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', page)
    if not any(".css" in asset for asset in assets):
        sys.exit(f"{url} has no stylesheet.")
    for asset in assets:
        response = fetch(urljoin(url, asset), timeout=30)
        wrong_type = ".css" in asset and response.headers.get_content_type() != "text/css"
        if wrong_type or not response.read():
            sys.exit(f"{asset} is not served properly.")
    print(f"{url} and its {len(assets)} static files are served.")


def check_manual(url: str) -> None:
    """The contents, each page that they list, and the pictures on those."""
    pattern = r'(?:href|src)="(/help/[^"#]+)'
    pages = set(re.findall(pattern, fetch(url, timeout=30).read().decode()))
    for needed in ("/help/volunteers/adding/", "/help/changelog/", "/help/contributing/"):
        if needed not in pages:
            sys.exit(f"The manual lacks {needed}.")
    pictures = set()
    for page in pages:
        html = fetch(urljoin(url, page), timeout=30).read().decode()
        pictures |= set(re.findall(r'src="(/help/[^"]+)"', html))
    types = {
        fetch(urljoin(url, each), timeout=30).headers.get_content_maintype() for each in pictures
    }
    if types != {"image"}:
        sys.exit("The manual's pictures are not served properly.")
    print(f"The manual's {len(pages)} pages and {len(pictures)} pictures are served.")


def main(command: str) -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(
            [command, "serve", "--port", "0"],
            cwd=folder,
            env={"PATH": os.environ["PATH"], "CLAIMBOOK_DATA": f"{folder}/data"},
            stdout=subprocess.PIPE,
            text=True,
        ) as server,
    ):
        watchdog = threading.Timer(120, server.kill)
        watchdog.start()
        try:
            address = re.search(r"http://\S+", server.stdout.readline())
            if not address:
                sys.exit("The server did not start.")
            check_page(address[0])
            check_page(urljoin(address[0], "/api/docs/"))
            check_page(urljoin(address[0], "/help/"))
            check_manual(urljoin(address[0], "/help/"))
        finally:
            watchdog.cancel()
            server.terminate()


if __name__ == "__main__":
    main(sys.argv[1])
