"""An OpenID Connect provider on loopback, which signs in whoever `claims` describes."""

import base64
import hashlib
import json
import secrets
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import ec

CLIENT_ID, CLIENT_SECRET = "portal", "the client's secret"


class Provider(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.key = ec.generate_private_key(ec.SECP256R1())
        self.claims, self.token_changes, self.challenges = {}, {}, {}

    def id_token(self):
        standard = {"iss": self.url, "aud": CLIENT_ID, "sub": "1", "exp": time.time() + 600}
        return jwt.encode(standard | self.token_changes, self.key, "ES256", {"kid": "1"})


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        provider, address = self.server, urlsplit(self.path)
        query = dict(parse_qsl(address.query))
        if address.path == "/authorization":
            code = secrets.token_hex()
            provider.challenges[code] = query["code_challenge"]
            answer = urlencode({"code": code, "state": query["state"]})
            self.answer({}, 302, Location=f"{query['redirect_uri']}?{answer}")
        elif address.path == "/userinfo":
            self.answer({"sub": "1"} | provider.claims)
        else:
            names = ("authorization", "token", "userinfo")
            endpoints = {f"{name}_endpoint": f"{provider.url}/{name}" for name in names}
            self.answer(endpoints | {"issuer": provider.url, "jwks_uri": f"{provider.url}/keys"})

    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        proof = base64.urlsafe_b64encode(hashlib.sha256(form["code_verifier"].encode()).digest())
        is_proven = self.server.challenges.pop(form["code"], None) == proof.decode().rstrip("=")
        if is_proven and form["client_secret"] == CLIENT_SECRET:
            self.answer({"access_token": "access", "id_token": self.server.id_token()})
        else:
            self.answer({"error": "invalid_grant"}, 400)

    def answer(self, content, status=200, **headers):
        self.send_response(status)
        for name, value in {"Content-Type": "application/json", **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(content).encode())

    def log_message(self, *_):
        pass
