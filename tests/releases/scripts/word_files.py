"""Download each PDF that is named in a JSON list, and its Word file, into a folder."""

import json
import sys
from pathlib import Path

from portal import OWNER, client_of, start_django


def main(requests, output):
    start_django()
    client = client_of(OWNER)
    saved = {}
    for number, url in enumerate(json.loads(Path(requests).read_text())):
        word_url = url.replace(".pdf", ".docx") if url.endswith(".pdf") else f"{url[:-1]}-docx/"
        saved[url] = [f"{output}-{number}.pdf", f"{output}-{number}.docx"]
        for address, path in zip((url, word_url), saved[url], strict=True):
            response = client.get(address)
            assert response.status_code == 200, (address, response.getvalue()[:500])
            Path(path).write_bytes(response.getvalue())
    Path(output).write_text(json.dumps(saved))


if __name__ == "__main__":
    main(*sys.argv[1:])
