"""A browser in a room, without the page: a cookie, requests, and the socket."""

import gzip
import json
from contextlib import contextmanager

import httpx2
from websockets.sync.client import connect


class Visitor:
    """`url` may be changed, as when a proxy picks another process."""

    def __init__(self, url, code="", cookie=""):
        self.url, self.code, self.cookie = url, code, cookie

    @classmethod
    def lecturer(cls, url, ward, seed=1):
        visitor = cls(url)
        visitor.code = visitor.request("POST", "api/rooms", {"ward": ward, "seed": seed}, 201).json()["code"]
        return visitor

    def phones(self, count):
        phones = [Visitor(self.url, self.code) for _ in range(count)]
        for phone in phones:
            phone.post("seats")
        return phones

    def request(self, method, path, body=None, status=200):
        # Plain HTTP needs no certificates, and loading them takes longer than the request.
        with httpx2.Client(trust_env=False, timeout=60, verify=False, headers=self._headers) as client:
            answer = client.request(method, self.url + path, json=body)
        assert answer.status_code == status, answer.text
        self.cookie = answer.cookies.get("rotanet_owner", self.cookie)
        return answer

    def post(self, what, status=200, **body):
        return self.request("POST", f"api/rooms/{self.code}/{what}", body, status).json()

    @contextmanager
    def listening(self):
        """Gives a function that reads until the latest messages, by type, satisfy a test."""
        address = f"ws{self.url.removeprefix('http')}api/rooms/{self.code}"
        latest = {"generations": []}
        with connect(address, additional_headers=self._headers, proxy=None) as socket:

            def until(test):
                while not ("error" in latest or ("counts" in latest and test(latest))):
                    raw = socket.recv(60)
                    if isinstance(raw, bytes):
                        latest["generations"].append(json.loads(gzip.decompress(raw)))
                    else:
                        latest[json.loads(raw)["type"]] = json.loads(raw)
                return latest

            yield until

    def look(self):
        """What a page that has just been loaded is told, apart from the optimum."""
        with self.listening() as until:
            return {kind: each for kind, each in until(lambda _: True).items() if kind != "optimum"}

    def keep(self):
        """Enters the path that was offered, and gives its cost."""
        seat = self.look()["seat"]
        return self.post("entries", round=seat["round"], mine=seat["offered"])["solution"]["fitness"]

    @property
    def _headers(self):
        return {"Cookie": f"rotanet_owner={self.cookie}"} if self.cookie else {}
