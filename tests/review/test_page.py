import html
import json
import os
import re
import shutil
import subprocess
from dataclasses import replace
from html.parser import HTMLParser
from urllib.parse import unquote
from xml.etree import ElementTree

import msgspec
import pytest

from ai.review.page import tiles
from game.records.timeline import Timeline
from game.tiles import TILES
from tests.review.command import review, written
from tests.review.reviewing import played, reviewed

HOSTILE = (
    "</title><script>window.hit=1</script>",
    '"><img src=x onerror="window.hit=1">',
    "</style></svg><!-- 123m &amp; {0} \u202e",
    "W" * 300,
)
PROBE = """<iframe src="review.html" style="width:1100px;height:800px"></iframe><pre></pre><script>
onload = async () => {
  const frame = document.querySelector("iframe"), view = frame.contentWindow, page = view.document;
  const all = (selector) => [...page.querySelectorAll(selector)];
  const shown = () => all(".d").filter((each) => each.checkVisibility()).length;
  const spills = () => page.documentElement.scrollWidth > view.innerWidth;
  const found = {hit: !!view.hit, scripts: page.scripts.length, images: page.images.length, marked: shown()};
  found.names = all(".standings bdi").map((each) => each.textContent);
  page.querySelector("#grade-all").click();
  found.all = shown();
  page.querySelector("#grade-blunder").click();
  found.blunders = shown();
  const link = page.querySelector(".graph a:has(.fine)").getAttribute("href");
  await new Promise((done) => { view.onhashchange = done; view.location.hash = link; });
  found.reached = page.querySelector(link + " .hand").checkVisibility();
  const tile = page.querySelector(link + " .hand .t");
  const layers = view.getComputedStyle(tile).backgroundImage.split("url(").length - 1;
  found.tile = [tile.offsetWidth, tile.offsetHeight, layers >= 2];
  page.querySelector("#grade-all").click();
  all("details").forEach((each) => { each.open = true; });
  found.spills = [spills()];
  frame.style.width = "375px";
  found.spills.push(spills());
  document.querySelector("pre").textContent = JSON.stringify(found);
};
</script>"""


class Elements(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.found = []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


def page_of(game, folder, *options):
    target = folder / "review.html"
    assert review(written(folder, game), "--by", "greedy", "--html", target, *options)[:2] == (0, "")
    return target.read_text(encoding="utf-8")


def hostile():
    game = played(hands=2, player="random")
    setup = game.setup
    words = msgspec.structs.replace(setup.rules.words, ready="<s>", pung="<s>", chow="<s>", repeats="<s>", unit="<s>")
    rules = msgspec.structs.replace(setup.rules, name="<s>", words=words)
    return replace(game, setup=msgspec.structs.replace(setup, names=HOSTILE, rules=rules), started="<s>")


def test_names_stay_text_and_the_page_loads_nothing(tmp_path):
    elements = Elements(page_of(hostile(), tmp_path)).found
    assert not {tag for tag, _ in elements} & {"script", "s"}
    assert not [name for _, attributes in elements for name in attributes if name.startswith("on")]
    addresses = [attributes[key] for _, attributes in elements for key in ("src", "href") if key in attributes]
    places = {f"#{attributes['id']}" for _, attributes in elements if "id" in attributes}
    assert len(addresses) > 20
    assert all(address in places or address.startswith("data:image/svg+xml,") for address in addresses)


@pytest.mark.parametrize("name", ["riichi", "taiwanese", "singapore", "solo"])
def test_each_decision_shows_the_hand_that_was_held(name, tmp_path):
    game = played(name, hands=1)
    page, timeline = page_of(game, tmp_path), Timeline(game)
    shown = re.findall(r'id="d(\d+)".*?<div class="hand"(.*?)</div>', page)
    assert [int(step) for step, _ in shown] == [each.step for each in reviewed(game, "greedy").decisions]
    for step, hand in shown:
        view = timeline.choice(int(step)).view
        held = [*view.hand, *([view.offer.tile] if view.offer else [])]
        assert sorted(map(int, re.findall(r'class="t t(\d+)', hand))) == sorted(held)


def test_a_filtered_page_links_only_to_what_it_holds(tmp_path):
    page = page_of(played(player="random"), tmp_path, "--grade", "blunder")
    assert set(re.findall(r'<details class="d (\w+)', page)) == {"blunder"}
    assert set(re.findall(r'href="#(d\d+)"', page)) == set(re.findall(r'id="(d\d+)"', page))


def test_every_tile_has_a_picture_of_its_own():
    pictures = re.findall(r'\.t\d+\{--\w+:url\("data:image/svg\+xml,([^"]*)"\)', tiles.style())
    assert len(set(pictures)) == len(TILES)
    assert all(len(ElementTree.fromstring(unquote(picture))) for picture in pictures)


def test_the_page_works_in_chromium_with_hostile_names(tmp_path):
    browser = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if not browser:
        pytest.skip("Chromium is absent")
    page = re.sub(r"<meta http-equiv[^>]*>", "", page_of(hostile(), tmp_path))  # escaping must hold without the policy
    (tmp_path / "review.html").write_text(page, encoding="utf-8")
    (probe := tmp_path / "probe.html").write_text(PROBE)
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update "
    flags += "disable-sync allow-file-access-from-files virtual-time-budget=5000 dump-dom"
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [
        browser,
        *(f"--{flag}" for flag in flags.split()),
        f"--user-data-dir={tmp_path / 'profile'}",
        probe.as_uri(),
    ]
    dumped = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True).stdout
    found, summary = (
        json.loads(html.unescape(re.search("<pre>(.*)</pre>", dumped)[1])),
        reviewed(hostile(), "greedy").summary,
    )
    assert sorted(name[:30] for name in found.pop("names")) == sorted(name[:30] for name in HOSTILE)
    assert found == {
        "hit": False,
        "scripts": 0,
        "images": 1,
        "marked": summary.decisions - summary.agreed,
        "all": summary.decisions,
        "blunders": summary.blunders,
        "reached": True,
        "tile": [48, 64, True],
        "spills": [False, False],
    }
