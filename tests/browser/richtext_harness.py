"""A bare form around the rich-text editor, served on loopback with a stand-in for the record search."""

import json
import mimetypes
import threading
from contextlib import contextmanager
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import standoff
from sweet.web.editor.richtext_strings import STRINGS

DIST = Path(__file__).parents[2] / "static/dist"
RECORDS = [
    {"value": "r1", "label": "To the printer", "detail": "Letter · Draft"},
    {"value": "r2", "label": "To the <b>binder</b>", "detail": "Letter · Published"},
]
FIELD = """<label for="text-{n}">Text {n}</label>
<div class="richtext" data-module="richtext" data-label="Text {n}" data-search-url="/search?for=text"
 data-strings="strings"><textarea name="text" id="text-{n}">
{html}</textarea></div>"""
PAGE = """<!doctype html><html lang="en"><meta charset="utf-8"><title>Rich text</title>
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<link rel="stylesheet" href="/{app_css}"><link rel="stylesheet" href="/{richtext_css}">
<script type="module" src="/{app_js}"></script><script type="application/json" id="strings">{strings}</script>
<body style="margin: 1rem; max-width: 46rem"><form method="post">{fields}<button>Save</button></form>
<template>{blank}</template>"""


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        query = parse_qs(url.query, keep_blank_values=True)
        if url.path == "/":
            self.answer("text/html", self.page(self.server.texts).encode())
        elif url.path == "/search" and query["for"] == ["text"]:
            if "id" in query:
                found = [record for record in RECORDS if record["value"] == query["id"][0]]
            else:
                found = [record for record in RECORDS if query["q"][0] in record["label"]]
            self.answer("application/json", json.dumps({"results": found, "more": False}).encode())
        else:
            self.answer(mimetypes.guess_type(url.path)[0], (DIST / Path(url.path).name).read_bytes())

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        self.server.posted = parse_qs(body, keep_blank_values=True)["text"]
        self.answer("text/html", b"<title>Saved</title><link rel=icon href=data:,>Saved")

    def page(self, texts):
        manifest = json.loads((DIST / "manifest.json").read_text())
        return PAGE.format(
            **{name.replace(".", "_"): file for name, file in manifest.items()},
            strings=json.dumps(STRINGS, default=str),
            fields="".join(FIELD.format(n=n, html=escape(html)) for n, html in enumerate(texts, 1)),
            blank=FIELD.format(n="new", html=""),
        )

    def answer(self, content_type, body):
        self.send_response(200)
        self.send_header("Content-Type", f"{content_type}; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *args):
        pass


@contextmanager
def serve():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


class Form:
    """Texts go in and come out as XML, converted as the real form converts them."""

    def __init__(self, page, server):
        self.page = page
        self.server = server
        self.keyboard = page.keyboard
        self.editable = page.get_by_role("textbox", name="Text 1")

    def open(self, *texts):
        self.server.texts = [xml and standoff.to_editor_html(standoff.from_xml(xml)) for xml in texts]
        self.page.goto(f"http://127.0.0.1:{self.server.server_port}/")
        self.page.locator("[data-ready]").nth(len(texts) - 1).wait_for()

    def start(self, inner=None):
        """Opens a text and puts the caret at its end."""
        self.open("" if inner is None else f"<text>{inner}</text>")
        self.page.get_by_text("Text 1", exact=True).first.click()
        self.press("Control+End")

    def press(self, *keys):
        """The editor learns of a moved caret from an event that comes after the key's own."""
        for key in keys:
            self.keyboard.press(key)
            self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")

    def tool(self, name):
        self.page.get_by_role("toolbar").first.get_by_role("button", name=name, exact=True).click()

    def paste(self, html):
        self.page.evaluate(
            """(html) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text/html", html);
              const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
              document.activeElement.dispatchEvent(event);
            }""",
            html,
        )

    def save_all(self):
        self.page.get_by_role("button", name="Save").click()
        self.page.get_by_text("Saved").wait_for()
        return [standoff.to_xml(standoff.from_html(html)) for html in self.server.posted]

    def save(self):
        """What the first text now holds inside its root."""
        return self.save_all()[0].partition(">")[2].removesuffix("</text>")
