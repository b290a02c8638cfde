"""An LMS on loopback. Its launches, tokens and score service are lti1p3platform's."""

import html
import threading
from datetime import datetime
from functools import cache

from flask import Flask, redirect, request
from jwcrypto.jwk import JWK
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService
from werkzeug.serving import make_server

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
CLIENT = "quiz-tool"


@cache
def key_pair(name):
    key = JWK.generate(kty="RSA", size=2048)
    return key.export_to_pem(True, None).decode(), key.export_to_pem().decode()


class _Registration(Registration):
    def get_kid(self):
        return self.get_jwk(self.get_platform_public_key())["kid"]


class _Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self):
        return self._registration


class _Request(Request):
    def build_metadata(self, sent):
        body = sent.get_json(silent=True)
        return {"method": sent.method, "get_data": sent.args.to_dict(), "headers": sent.headers, "json": body}


class _Login(OIDCLoginAbstract):
    _lti_message_hint = "the-quiz"
    get_redirect = staticmethod(redirect)

    def set_lti_message_hint(self):
        raise NotImplementedError


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch):
        fields = "".join(f'<input name="{name}" value="{launch[name]}">' for name in ("state", "id_token"))
        form = f'<form method="post" action="{launch["launch_url"]}">{fields}</form>'
        return form + "<script>document.forms[0].submit()</script>"


class _Gradebook(AssignmentsGradesService):
    find_lineitems = find_lineitem = create_lineitem = update_lineitem = delete_lineitem = get_results = None

    def update_score(self, scores, score):
        """As strict as Moodle."""
        assert score["gradingProgress"] == "FullyGraded"
        own = [each for each in (*scores, score) if each["userId"] == score["userId"]]
        seconds = [int(datetime.fromisoformat(each["timestamp"]).timestamp()) for each in own]
        if len(own) > 1 and seconds[-1] <= seconds[-2]:
            return UpdateScoreStatus.OLD_TIMESTAMP
        scores.append(score)
        return UpdateScoreStatus.SUCCESS


class Lms:
    def __init__(self):
        self.claims, self.lifetime = {}, 300
        """For the next launch."""
        self.scores, self.calls, self.score_reply = [], [], None
        self.score_arrived = threading.Semaphore(0)
        app = Flask(__name__)
        app.before_request(lambda: self.calls.append(request.path))
        for view in (self.course, self.start, self.auth, self.keys, self.token):
            app.add_url_rule(f"/{view.__name__}", view_func=view, methods=["GET", "POST"])
        app.add_url_rule("/column/scores", view_func=self.score, methods=["POST"])
        self._server = make_server("127.0.0.1", 0, app, threaded=True)
        self.url = f"http://127.0.0.1:{self._server.port}"
        self.column = f"{self.url}/column?type=1"
        self.registration = _Registration().set_iss(self.url).set_client_id(CLIENT).set_deployment_id("1")
        self.use_key("first")
        self._configuration = _Configuration(registration=self.registration)
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def use_key(self, name):
        self.registration.set_platform_private_key(key_pair(name)[0]).set_platform_public_key(key_pair(name)[1])

    def register(self, tool):
        """Returns the text of the tool's file of platforms."""
        self.registration.set_oidc_login_url(f"{tool}/lti/login").set_launch_url(f"{tool}/lti/launch")
        self.registration.set_tool_key_set_url(f"{tool}/lti/jwks")
        return f"""platforms:
          - issuer: {self.url}
            client_id: {CLIENT}
            deployments: 1
            login_url: {self.url}/auth
            keys_url: {self.url}/keys
            token_url: {self.url}/token
        """

    def close(self):
        self._server.shutdown()
        self._server.server_close()

    def course(self):
        return f'<iframe src="/start?user={html.escape(request.args["user"])}" width="900" height="700"></iframe>'

    def start(self):
        return _Login(None, self._configuration).initiate_login(request.args["user"])

    def auth(self):
        launch = _Launch(_Request(request), self._configuration).set_id_token_expiration(self.lifetime)
        launch.set_user_data(request.args["login_hint"], [ROLE + "Learner"])
        launch.set_resource_link_claim("the-quiz")
        launch.set_ags(f"{self.url}/columns", self.column)
        launch.set_extra_claims(self.claims)
        return launch.lti_launch()

    def keys(self):
        return self._configuration.get_jwks()

    def token(self):
        return self._configuration.get_access_token(request.form.to_dict())

    def score(self):
        try:
            if self.score_reply:
                return self.score_reply
            gradebook = _Gradebook(_Request(request), self._configuration, f"{self.url}/columns", self.column)
            return "", gradebook.handle_update_score(self.scores).code
        finally:
            self.score_arrived.release()


def posted_by(form):
    """What a browser would post from the page that `auth` gives."""
    return {name: form.split(f'name="{name}" value="')[1].partition('"')[0] for name in ("state", "id_token")}
