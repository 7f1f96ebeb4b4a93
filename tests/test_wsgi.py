"""What reaches the application before Django does."""

import io

import pytest

from sweet.wsgi import application


@pytest.mark.parametrize(
    ("content_type", "status"),
    [
        ("application/json; charset=rot13", "400"),
        ("application/json; a*=bogus''%41", "400"),
        ("application/json; charset=ISO-8859-1", "302"),
    ],
)
def test_a_content_type_that_cannot_be_read_is_a_bad_request(transactional_db, content_type, status):
    statuses = []
    environ = {"REQUEST_METHOD": "GET", "PATH_INFO": "/", "QUERY_STRING": "a=b", "HTTP_HOST": "localhost"}
    environ |= {"CONTENT_TYPE": content_type, "wsgi.input": io.BytesIO(), "wsgi.url_scheme": "http"}
    application(environ, lambda line, headers: statuses.append(line[:3]))
    assert statuses == [status]
