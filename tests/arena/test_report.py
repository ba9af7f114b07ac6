import csv
import io
from html.parser import HTMLParser

import pytest

from ai.arena import export
from ai.arena.report import series_page, tournament_page
from ai.arena.series import Plan, Series
from ai.arena.summary import summarise, summarise_tournament
from ai.arena.tournament import Tournament
from ai.arena.tournament_file import Settings
from game.engine.players import Fault
from tests.arena.helpers import QUICK, feed, figures, result_of
from tests.engine.staging import rules_named

NAMES = ("<script>alert(1)</script>", '"><img src=x onerror=alert(1)>', "=HYPERLINK(1;2)", " ＠麻雀 & co")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.words = [], set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        self.words.append(data)


def faulty(fixture):
    result = result_of(fixture.seed % 7, -1, 3, -2 - fixture.seed % 7)
    result.seats[0].faults = [Fault("crash", 1, "<b>said</b>")]
    return result


def series_of(games):
    series = Series(Plan(rules=rules_named(QUICK), players=NAMES, games=games, seating="rotate", luck=True))
    feed(series, faulty)
    return series


def tournament_html(system):
    settings = Settings(name=NAMES[0], system=system, rounds=3, entrants=dict.fromkeys(NAMES, "greedy"))
    run = Tournament(settings, rules_named(QUICK))
    feed(run, faulty)
    return tournament_page(run, summarise_tournament(run))


@pytest.mark.parametrize("kind", ["one hand", "series", "swiss", "ladder"])
def test_a_report_has_plots_loads_nothing_and_keeps_names_as_text(kind):
    series = series_of(1 if kind == "one hand" else 40)
    page = Page(tournament_html(kind) if kind in ("swiss", "ladder") else series_page(series, summarise(series)))
    assert page.tags.count("svg") >= 2
    assert not {"script", "img", "b", "link"} & set(page.tags)
    assert not {"src", "href", "onerror"} & page.attributes
    assert {*NAMES, "<b>said</b>"} <= set(page.words)


def test_csv_keeps_formulas_as_text_and_negative_scores_as_numbers():
    players = summarise(series_of(40)).players
    written = export.csv_of(players)
    rows = list(csv.DictReader(io.StringIO(written.removeprefix("\ufeff"))))
    assert written[0] == "\ufeff"
    assert [row["name"] for row in rows] == [NAMES[0], NAMES[1], "'" + NAMES[2], "'" + NAMES[3]]
    assert [float(row["score"]) for row in rows] == [player.score for player in players]
    assert rows[0]["faults_crash"] == "10"


def test_the_arena_writes_its_report_and_csv_beside_its_json(tmp_path):
    report, table = tmp_path / "new" / "report.html", tmp_path / "table.csv"
    players = ("-p", "greedy", "-p", "random")
    found = figures("arena", "--rules", QUICK, *players, "--hands", 5, "-j", 1, "--report", report, "--csv", table)
    assert "greedy" in Page(report.read_text("utf-8")).words
    rows = csv.DictReader(io.StringIO(table.read_text("ascii")))
    assert [float(row["score_ci"]) for row in rows] == [player["score_ci"] for player in found["players"]]
