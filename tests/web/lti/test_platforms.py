import re

import pytest

from problemgen.errors import InputError
from problemgen.resources import TEMPLATES
from problemgen.web.lti.platforms import read_platforms

FIRST_FILE = (TEMPLATES / "web" / "serve-platforms.yaml").read_text(encoding="utf-8")
EXAMPLE = re.sub("(?m)^# ", "", FIRST_FILE[FIRST_FILE.index("# platforms:") :])


def platforms_in(text, folder):
    (folder / "platforms.yaml").write_text(text, encoding="utf-8")
    return read_platforms(folder / "platforms.yaml")


def test_the_first_file_has_no_platform_until_its_example_is_uncommented(tmp_path):
    assert platforms_in(FIRST_FILE, tmp_path) == ()
    [platform] = platforms_in(EXAMPLE, tmp_path)
    assert platform.origins == {"https://lms.example.edu", "https://courses.example.edu"}


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (EXAMPLE.replace("keys_url: https", "keys_url: http"), "must start with https"),
        (EXAMPLE.replace("https://courses.", "https://*."), "not a whole web address"),
        (EXAMPLE.replace("deployments", "deployment"), "Did you mean 'deployments'"),
        (EXAMPLE + EXAMPLE.removeprefix("platforms:"), "listed twice"),
    ],
    ids=["http", "wildcard", "misspelt", "twice"],
)
def test_a_faulty_platform_is_refused(tmp_path, text, reason):
    with pytest.raises(InputError, match=f"line .*{reason}"):
        platforms_in(text, tmp_path)
