"""The editor's live update, through the whole Django stack."""

from itertools import count
from urllib.parse import urlencode

from django.contrib.auth.models import User

from apps.editor.example_project import add_example_project
from tests.bench.harness import percentile, report, signed_in, timings
from tests.editor.helpers import form_of

AS_A_BROWSER_SENDS = "application/x-www-form-urlencoded"
LIVE = {"HX-Request": "true"}


def run():
    user = User.objects.create_user("author")
    client = signed_in(user)
    addresses = [each.get_absolute_url() for each in add_example_project(user).calculations.order_by("pk")]
    # The browser leaves out blank fields.
    forms = {at: {name: text for name, text in form_of(client.get(at)).items() if text} for at in addresses}
    lengths = count(1)

    def send(address, **changes):
        # No two updates are alike, so nothing can be answered from a cache.
        form = forms[address] | {"member.length": f"{2000 + next(lengths) / 10} mm"} | changes
        assert b'class="sheet' in client.post(address, urlencode(form), AS_A_BROWSER_SENDS, headers=LIVE).content

    def figure(what, seconds, target=None):
        report(f"{what}, 95th percentile", percentile(seconds, 95) * 1000, "ms", target)

    angle = addresses[0]
    figure("A live update of a bolted angle", timings(lambda: send(angle), 200), 15)
    every = [seconds for address in addresses for seconds in timings(lambda at=address: send(at), 20)]
    figure(f"A live update, over the {len(addresses)} members of the example project", every, 15)
    figure("A change of shape, with its first layout", timings(lambda: send(angle, shape="channel"), 40))
    figure("Opening the editor", timings(lambda: client.get(angle), 40))
