"""Compression, bending and a member without its connection, in the form."""

import random

import pytest

from apps.editor import defaults
from apps.editor.adapting import adapt
from apps.editor.conversion import active_fields, calc_of, read_form
from apps.editor.form import FIELDS
from apps.editor.form.fields import value_for
from apps.editor.form.self_weight import self_weight, self_weight_offers, with_self_weight
from apps.engine.standards import STANDARDS
from tests.calculations.helpers import make, url
from tests.editor.helpers import after, form_of, live, names, opened, page_of

pytestmark = pytest.mark.django_db
PAIR = {"member__arrangement": "back_to_back"}
FACTORS = {"member__buckling": {"kx": 0.85, "ky": 1}}
PLATE = {"shape": "plate", "width": 100, "thickness": 10}


@pytest.fixture
def author(client_for, owner):
    return client_for(owner)


def text_of(page, part):
    return " ".join(page.get_element_by_id(part).text_content().split())


def buckling_fields(update):
    return [name.rpartition(".")[2] for name in update["looks"] if name.startswith("member.buckling.")]


@pytest.mark.parametrize(
    ("changes", "asked"),
    [
        ({}, []),
        ({"load__compression": "50"}, ["restraint"]),
        ({"load__compression": "50", "load__tension": ""}, ["restraint"]),
        ({"load__compression": "50", **PAIR}, ["kx", "ky"]),
        ({"load__compression": "50", "standard": "AISC 360-22"}, ["truss"]),
        ({"load__compression": "50", "standard": "AISC 360-22", **PAIR}, ["kx", "ky", "kz"]),
        ({"load__compression": "50", "standard": "AISC LRFD 1999"}, []),
        ({"loads": "service", "load__dead": "100", "load__wind": "10"}, []),
        ({"loads": "service", "load__dead": "10", "load__wind": "100"}, ["restraint"]),
        ({"loads": "service", "load__dead": "10", "load__wind": "100 only"}, []),
        ({"loads": "service", "load__dead": "10", "load__wind": "100", "load__reversal": "wind"}, []),
    ],
)
def test_the_end_restraint_is_asked_for_with_compression_and_never_assumed(author, project, owner, changes, asked):
    address = url("edit", make(project, owner))
    _, update = live(author, address, form_of(author.get(address), **changes))
    assert buckling_fields(update) == asked
    assert not [name for name in update["values"] if name.startswith("member.buckling.")]


def test_an_old_calculation_stays_incomplete_and_links_to_what_would_complete_it(author, project, owner):
    old = make(project, owner, load__compression=80, member__length=None, **PAIR)
    response = author.get(url("edit", old))
    page = page_of(response)
    assert "Incomplete" in text_of(page, "outcome")
    assert "data-changed" not in page.get_element_by_id("editor").attrib
    links = page.xpath("//*[@class='missing']/a/@href")
    assert links == ["#id-member.length", "#id-member.buckling.kx", "#id-member.buckling.ky"]
    assert all(page.xpath("//*[@id=$id][not(ancestor::*[@hidden])]", id=link[1:]) for link in links)

    pinned = page.xpath("//button[starts-with(., 'Pinned ends')]/@value")[0]
    author.post(url("edit", old), form_of(response, member__length="2 m", offer=pinned, save=""))
    old.refresh_from_db()
    assert (old.verdict, old.calc["member"]["buckling"]) == ("pass", {"kx": 1, "ky": 1})
    outcome = text_of(page_of(author.get(url("edit", old))), "outcome")
    assert outcome.index("Tension 0.") < outcome.index("225 kN against") < outcome.index("Compression 0.")


def test_one_factor_alone_is_an_error_on_the_other():
    errors = read_form(opened(**PAIR, **FACTORS).changed({"member.buckling.ky": ""})).errors
    assert errors == {"member.buckling.ky": "This is required."}


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("-110", -110),
        ("1,200", 1200),
        ("-110 only", [-110]),
        ("-110; 40", [-110, 40]),
        ("-110, -97", [-110, -97]),
        ("-110\t9700 N;", [-110, 9.7]),
    ],
)
def test_a_service_load_is_one_force_or_a_list_of_cases(typed, read):
    state = opened().changed({"loads": "service", "load.wind": typed})
    assert calc_of(state).load.wind == read
    assert FIELDS["load.wind"].read(FIELDS["load.wind"].write(read, "SI"), "SI") == read


@pytest.mark.parametrize(("typed", "words"), [("100, 150", "semicolon"), ("only", "Enter"), ("1;" * 25, "at most 24")])
def test_an_unclear_list_of_cases_is_refused(typed, words):
    assert words in read_form(opened().changed({"loads": "service", "load.wind": typed})).errors["load.wind"]


def test_other_units_convert_moments_and_cases():
    state = opened(defaults.example("AISC 360-22", "LRFD", "US"))
    load = calc_of(after(state, units="SI", load__moment_x="10", load__wind="-10 only").state).load
    assert (load.moment_x, load.wind) == (pytest.approx(13.558179), [pytest.approx(-44.482216)])


def test_inputs_that_no_longer_apply_are_set_aside_aloud_and_announced_when_they_return():
    pair = opened(**PAIR, **FACTORS, load__compression=80, load__moment_x=0.5)
    single = after(pair, member__arrangement="single")
    assert {"Length factor Kx: set aside", "Length factor Ky: set aside"} <= set(single.changes)
    assert read_form(single.state).report.missing_inputs == ("member.buckling.restraint",)
    assert "Length factor Kx: 0.85, in use again" in after(single.state, **PAIR).changes
    assert any(change.startswith("Design moment Mx") for change in after(pair, member__arrangement="star").changes)
    assert "design moments are unchanged" in " ".join(after(pair, standard="AISC 360-22").remarks)
    assert "Check them against the axes" in " ".join(after(pair, shape="channel").remarks)


def test_no_main_choice_drops_or_revives_a_stability_input_in_silence():
    rng = random.Random(7)
    typed = {"member.buckling": "on", "load.compression": "20", "load.moment_x": "0.2", "load.cb": "1.1"}
    typed |= {f"member.buckling.{key}": "1" for key in ("kx", "ky", "kz")} | {"member.stitches": "welded"}
    typed |= {"member.buckling.restraint": "fixed", "member.buckling.truss": "space", "load.includes_seismic": "on"}
    state, told = opened().changed(typed), 0
    for _ in range(150):
        walked = ("standard", "shape", "joint", "connection.connected", "member.arrangement")
        field = rng.choice([field for field in active_fields(state) if field.name in walked])
        adapted = adapt(state.changed({field.name: rng.choice(list(value_for(field.choices, state)))}))
        for each in (FIELDS[name] for name in typed if FIELDS[name].announced):
            if each.applies(state) != each.applies(adapted.state):
                labels = (each.label_for(state), each.label_for(adapted.state))
                assert any(change.startswith(labels) for change in adapted.changes), (field.name, each.name)
                told += 1
        state = adapted.state
    assert told > 50


# A 100 x 10 plate weighs 7.85 kg/m, which is 0.07698 kN/m. Over 4 m, wL²/8 is 0.15396 kN·m.
@pytest.mark.parametrize(
    ("standard", "method", "moment"),
    [("IS 800:2007", "", 1.5 * 0.15396), ("AISC 360-22", "LRFD", 1.4 * 0.15396), ("AISC 360-22", "ASD", 0.15396)],
)
def test_the_self_weight_moment_takes_the_standards_factor_for_dead_load(standard, method, moment):
    state = opened(member__section=PLATE, member__length=4000, connection__connected=None)
    worked = self_weight(state.changed({"standard": standard, "method": method}))
    assert float(worked.moment) == pytest.approx(moment, rel=1e-3)


def test_the_self_weight_of_a_pair_in_us_units():
    # Two L4X4X3/8 at 9.8 lb/ft over 12 ft: 1.4 x 0.0196 x 144 / 8.
    state = opened(defaults.example("AISC 360-22", "LRFD", "US")).changed(names(PAIR))
    assert self_weight(state).working.endswith("1.4 × 0.0196 kip/ft × (12 ft)² / 8 = 0.49392 kip-ft")


def test_the_self_weight_is_used_only_when_asked_and_its_working_is_printed_and_kept_honest(author, project, owner):
    address = url("edit", make(project, owner, notes="Mine"))
    form = form_of(author.get(address))
    page, update = live(author, address, form | {"do": "self_weight_inverted"})
    assert update["values"]["load.moment_x"].startswith("-0.")
    assert "Mine Self-weight moment, level and simply supported" in text_of(page, "sheet")
    assert "out of date" not in text_of(page, "outcome")

    used = form | update["values"]
    for change in ({"load.moment_x": "0.01"}, {"load.moment_x": ""}, {"load.moment_x": "3", "member.length": "4000"}):
        assert "self-weight moment in the notes is out of date" in text_of(
            live(author, address, used | change)[0], "outcome"
        )
    page, update = live(author, address, used | {"member.length": "4000", "do": "self_weight"})
    assert update["values"]["notes"].count("Self-weight") == 1
    assert "out of date" not in text_of(page, "outcome")


@pytest.mark.parametrize(
    ("change", "moment"),
    [
        ({"member__length": "8 m"}, 1.5 * 4 * 0.15396),
        ({"member__section__thickness": "20"}, 1.5 * 2 * 0.15396),
        ({"standard": "EN 1993:2005"}, 1.35 * 0.15396),
        ({"standard": "AISC 360-22", "units": "US"}, 1.4 * 0.15396 / 1.35582),
    ],
)
def test_an_applied_self_weight_moment_follows_the_member_and_the_standard(change, moment):
    state = opened(member__section=PLATE, member__length=4000, connection__connected=None)
    adapted = after(state.changed(with_self_weight(state, "self_weight")), **change)
    assert float(adapted.state["load.moment_x"]) == pytest.approx(moment, rel=2e-3)
    assert adapted.state["notes"] == self_weight(adapted.state).note
    (remark,) = (each for each in adapted.remarks if "moment" in each)
    assert remark.startswith("The self-weight moment was worked out again")


def test_a_reworked_self_weight_moment_keeps_its_sign_and_says_which_way_up_the_member_is():
    state = opened()
    adapted = after(state.changed(with_self_weight(state, "self_weight_inverted")), shape="tee")
    assert adapted.state["load.moment_x"].startswith("-")
    assert "with the flange below." in adapted.remarks[0]


HELD = {"member.buckling": "on", "member.buckling.kx": "1", "member.buckling.ky": "0.5"}
ELSEWHERE = {"joint": "elsewhere", "was.joint": "elsewhere", "connection.elsewhere.shear_lag": "1"}


@pytest.mark.parametrize(
    ("typed", "change", "remark"),
    [
        (HELD, {"shape": "channel"}, "The length factors are unchanged. Check them against the axes"),
        (HELD, {"standard": "EN 1993:2005"}, "The axis x-x is now called y-y, and y-y is now called z-z."),
        ({"load.moment_x": "1", "load.cb": "1.3"}, {"standard": "AISC 360-22"}, "shape of the moment diagram"),
        ({"load.tension": "", "load.compression": "50"}, {"standard": "AISC 360-22"}, "The design force is unchanged"),
        (ELSEWHERE, {"shape": "tee"}, "The reductions for holes and shear lag are unchanged"),
    ],
)
def test_an_input_whose_meaning_may_have_changed_is_pointed_out(typed, change, remark):
    assert remark in " ".join(after(opened().changed(typed), **change).remarks)


def test_the_self_weight_never_replaces_a_moment_that_was_typed():
    assert self_weight_offers(opened())
    assert not self_weight_offers(opened(load__moment_x=3))


@pytest.mark.parametrize("standard", [name for name, it in STANDARDS.items() if "connection.elsewhere" in it.features])
def test_any_shape_can_be_checked_without_its_connection(standard):
    example = opened(defaults.example(standard, "LRFD", "SI"))
    for shape in STANDARDS[standard].shapes:
        state = after(after(example, shape=shape).state, joint="elsewhere").state
        ratios = {"connection.elsewhere.net_ratio", "connection.elsewhere.shear_lag"}
        assert set(read_form(state).errors) == ratios
        assert read_form(state.changed(dict.fromkeys(ratios, "1"))).report.member_only, shape
