"""Clients that claim, edit and move the same few records over HTTP, and remember what was acknowledged."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import httpx

from tests.faults.notes import api_client, create, note
from tests.servers import wait_until

NEXT_STATE = {"draft": "in-curation", "in-curation": "published", "published": "draft"}
# More than there are clients, since each may hold one, and few enough that they often meet.
RECORDS = 12
# Leaves the CPU to processes that are starting.
PAUSE_SECONDS = 0.3


class Crowd:
    """Works inside a `with` block. An answer that no client should get fails the test."""

    def __init__(self, site, tokens):
        self.acknowledged = []
        self.conflicts = self.unanswered = 0
        self._site, self._tokens = site, tokens
        self._rounds = [0] * len(tokens)
        self._over = threading.Event()
        self._pool = ThreadPoolExecutor(len(tokens))

    def __enter__(self):
        with api_client(self._site, self._tokens[0]) as api:
            self._ids = [self._noted(create(api, f"seed{number}"))["id"] for number in range(RECORDS)]
            for record_id in self._ids:
                api.post(f"resources/{record_id}/share/").raise_for_status()
        self._clients = [self._pool.submit(self._work, number) for number in range(len(self._tokens))]
        return self

    def __exit__(self, *exception):
        self._over.set()
        self._pool.shutdown()
        self._raise_faults()

    def goes_on(self):
        """Returns when each client has claimed, edited and moved a record from start to end since now."""
        wanted = [rounds + 2 for rounds in self._rounds]

        def is_done():
            self._raise_faults()
            return all(rounds >= least for rounds, least in zip(self._rounds, wanted, strict=True))

        wait_until(is_done)

    def _raise_faults(self):
        for client in self._clients:
            if client.done():
                client.result()

    def _work(self, number):
        chance, words = random.Random(number), (f"c{number}w{each}x" for each in count())
        record_id = chance.choice(self._ids)
        with api_client(self._site, self._tokens[number]) as api:
            while not self._over.is_set():
                try:
                    if self._round(api, record_id, next(words)):
                        self._rounds[number] += 1
                        if chance.random() < 0.1:
                            self._noted(create(api, next(words)), 201)
                        self._over.wait(PAUSE_SECONDS * chance.random())
                    record_id = chance.choice(self._ids)
                except httpx.TransportError:
                    # It may hold the claim, so it comes back to the same record.
                    self.unanswered += 1
                    self._over.wait(PAUSE_SECONDS)

    def _round(self, api, record_id, word):
        claim = api.post(f"resources/{record_id}/claim/")
        if claim.status_code == 409:
            self.conflicts += 1
            return False
        assert claim.status_code == 200, claim.text
        change = {"version": claim.json()["version"], **note(word)}
        edited = self._noted(api.patch(f"resources/{record_id}/", json=change), 200)
        assert (edited["label"], edited["version"]) == (word, change["version"] + 1)
        move = {"to": NEXT_STATE[edited["state"]], "version": edited["version"]}
        moved = self._noted(api.post(f"resources/{record_id}/transition/", json=move), 200)
        assert (moved["label"], moved["state"], moved["version"]) == (word, move["to"], move["version"] + 1)
        return True

    def _noted(self, response, status=201):
        assert response.status_code == status, response.text
        record = response.json()
        self.acknowledged.append(((record["id"], record["version"]), (record["label"], record["state"])))
        return record
