"""The routes. They read no path from a request, and answer only the page that they served."""

from __future__ import annotations

import io
import json
import threading
from importlib.resources import files

from flask import Flask, Response, abort, jsonify, request, send_file
from werkzeug.exceptions import HTTPException

from gearcad.core.errors import GearcadError, InputError, error_report
from gearcad.core.text import file_stem
from gearcad.designs.design_file import LARGEST, parse_design
from gearcad.designs.recorded import ABOUT_THE_FILE
from gearcad.parts.report import Report
from gearcad.web.downloads import Order, Workshop
from gearcad.web.form import command_line, form_description, form_values, keywords, make_part
from gearcad.web.preview import preview

LOOPBACK = "127.0.0.1"
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
# More would take every thread of the server, and the preview would wait.
MOST_DOWNLOADS = 3
_MOST_FINDINGS = 8


def create_app(workshop: Workshop) -> Flask:
    """The Flask application of the page, whose downloads the workshop makes."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST
    app.json.sort_keys = False  # type: ignore[attr-defined]
    pages = {item.name: item.read_bytes() for item in (files("gearcad.web") / "static").iterdir()}
    waiting = threading.BoundedSemaphore(MOST_DOWNLOADS)
    app.before_request(_refuse_strangers)
    app.after_request(_with_headers)
    app.register_error_handler(Exception, _explained)

    @app.get("/")
    @app.get("/<name>")
    def page(name: str = "index.html") -> Response:
        if name not in pages:
            abort(404)
        return Response(pages[name], mimetype=_TYPES[name.rpartition(".")[2]])

    @app.get("/api/form")
    def form() -> Response:
        return jsonify(form_description())

    @app.post("/api/preview")
    def shown_part() -> Response:
        asked = _asked()
        given = keywords(asked.get("values"))
        part = make_part(asked.get("kind"), given)
        output = file_stem(part.name).replace(" ", "_") + ".step"
        return jsonify(preview(part) | {"command": command_line(asked["kind"], given, output)})

    @app.post("/api/open")
    def opened() -> Response:
        design = parse_design(request.get_data())
        parts, notes = design.parts, design.notes
        held = [values for part in parts if (values := form_values(part))]
        if not held:
            message = "The page shows gears, pairs, plain planetary sets and clusters of two."
            raise InputError(f"{message} Use 'gearcad build' for it.")
        notes += (
            [f"{len(parts) - len(held)} of its parts need the command line."]
            if len(held) < len(parts)
            else []
        )
        # The form holds values alone, so what was found about the file would be lost.
        notes += [f.message for part in parts for f in part.findings if f.code in ABOUT_THE_FILE]
        return jsonify(parts=held, notes=notes)

    @app.post("/api/download")
    def download() -> Response:
        asked = _asked()
        given, options = keywords(asked.get("values")), keywords(asked.get("options", {}))
        order = Order(asked.get("kind"), given, asked.get("format"), asked.get("role"), options)
        if not waiting.acquire(blocking=False):
            abort(429, "Other files are still being made. Try again when they are done.")
        try:
            name, made = workshop.make(order)
        finally:
            waiting.release()
        response = send_file(io.BytesIO(made.content), "application/octet-stream", True, name)
        findings = [vars(finding) for finding in made.findings[:_MOST_FINDINGS]]
        about = {"name": name, "deviation": made.deviation, "findings": findings}
        response.headers["Gearcad-File"] = json.dumps(about)
        return response

    return app


def _refuse_strangers() -> None:
    """Another site can reach this port through the user's browser, even under a name of its own."""
    port = request.environ["SERVER_PORT"]
    own = {f"{name}:{port}".removesuffix(":80") for name in (LOOPBACK, "localhost")}
    host, origin = request.headers.get("Host", "").lower(), request.headers.get("Origin")
    if host not in own or origin not in (None, f"http://{host}"):
        abort(403, f"This server answers only its own page, at http://{LOOPBACK}:{port}/.")


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _asked() -> Report:
    try:
        asked = request.get_json()
    except RecursionError:
        asked = None
    if not isinstance(asked, dict):
        raise InputError("The request is not a JSON object. Reload the page.")
    return asked


def _explained(error: Exception) -> tuple[Response, int]:
    if isinstance(error, HTTPException):
        return jsonify(error=error.description), error.code or 500
    if isinstance(error, InputError):
        return jsonify(error_report(error)), 422
    known = isinstance(error, GearcadError)
    return jsonify(
        error=str(error) if known else f"Internal error: {error!r}. Please report it."
    ), 500
