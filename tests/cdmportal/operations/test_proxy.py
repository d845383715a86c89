"""The manual's nginx configuration, in a real nginx on loopback."""

import os
import re
import shutil

import pytest

from tests.browser.live import ROOT, free_port
from tests.cdmportal.operations.servers import (
    Process,
    cdmportal,
    environment,
    is_listening,
    self_signed_certificate,
)
from tests.cdmportal.operations.visitor import EMAIL, Plant, Visitor

pytestmark = pytest.mark.slow


def nginx_configuration(folder, places):
    guide = (ROOT / "docs/how-to/install-the-portal.md").read_text()
    (site,) = re.findall(r"```nginx\n(.*?)```", guide, re.DOTALL)
    for theirs, ours in places.items():
        assert theirs in site
        site = site.replace(theirs, str(ours))
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    folders = "".join(f"{kind}_temp_path {folder / kind};" for kind in kinds)
    path = folder / "nginx.conf"
    path.write_text(
        f"daemon off; master_process off; pid {folder / 'nginx.pid'}; events {{}}\n"
        f"http {{ access_log off; {folders}\n{site}}}"
    )
    return path


def test_the_portal_works_over_https(tmp_path):
    nginx = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
    if not nginx:
        pytest.skip("nginx isn't installed.")
    port, plain_port, tls_port = free_port(), free_port(), free_port()
    certificate, key = self_signed_certificate(tmp_path)
    places = {
        "/etc/ssl/portal/fullchain.pem": certificate,
        "/etc/ssl/portal/privkey.pem": key,
        "127.0.0.1:8000": f"127.0.0.1:{port}",
        "listen 80;": f"listen 127.0.0.1:{plain_port};",
        "listen 443 ": f"listen 127.0.0.1:{tls_port} ",
        "portal.acme.example": "localhost",
    }
    visitor = Visitor(f"https://localhost:{tls_port}")
    visitor.session.verify = str(certificate)
    visitor.session.headers["Origin"] = visitor.url
    env = environment(
        CDMPORTAL_DATA_DIR=tmp_path, CDMPORTAL_URL=visitor.url, CDMPORTAL_WEB_PROCESSES=1
    )
    command = [nginx, "-e", "stderr", "-c", nginx_configuration(tmp_path, places)]
    with (
        Process(["cdmportal", "web", f"--bind=127.0.0.1:{port}"], tmp_path / "web.log", env) as web,
        Process(command, tmp_path / "nginx.log") as proxy,
    ):
        web.wait_for(lambda: is_listening(port))
        proxy.wait_for(lambda: is_listening(tls_port))
        first = ("Plant", "--kind=proponent", f"--administrator={EMAIL}")
        visitor.join(cdmportal("create_organisation", *first, env=env))

        # nginx refuses more than 1 MB unless it is told otherwise.
        attached = Plant(visitor).attach("large.txt", b"x" * 3 * 2**20)
        redirect = Visitor(f"http://127.0.0.1:{plain_port}").send("GET", "/", allow_redirects=False)

    assert attached.status_code == 201
    assert attached.headers["Strict-Transport-Security"] == "max-age=31536000; includeSubDomains"
    assert all(cookie.secure for cookie in visitor.session.cookies)
    assert redirect.headers["Location"] == "https://localhost/"
