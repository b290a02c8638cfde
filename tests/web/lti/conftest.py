from contextlib import closing

import pytest
import requests

from tests.web.lti.lms import Lms, posted_by
from tests.web.using import write


@pytest.fixture
def lms():
    with closing(Lms()) as lms:
        yield lms


@pytest.fixture
def signed(lms, served):
    """Signs a user in, and gives the form that their browser is about to post to the tool."""
    write(served.path / "serve-platforms.yaml", lms.register("http://localhost"))

    def sign_in(user, claims=None):
        lms.claims = claims or {}
        login = requests.get(f"{lms.url}/start", {"user": user}, allow_redirects=False).headers["Location"]
        return posted_by(requests.get(served.client.get(login).location).text)

    return sign_in


@pytest.fixture
def launch(served, signed):
    return lambda *who: served.client.post("/lti/launch", data=signed(*who))
