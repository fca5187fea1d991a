import pytest

from tests.territories.engine.examples import TRAFFIC
from tests.territories.engine.towns import having, parameter, run

USED = {
    "electricity.administration": {"ash": 100},
    "electricity.industry": {"ash": 1200},
    "electricity.ets": {"ash": 300},
}
MWH_PER_TJ = 1 / 0.0036


@pytest.fixture
def labelled(edition):
    return having(edition, parameter("renewable-share", 5, year=2019))


def test_the_grids_share_applies_to_all_but_trading_plants(edition):
    assert run(edition, "renewable-electricity", USED, 2010).totals[0] == pytest.approx(332)
    assert run(edition, "fossil-electricity", USED, 2010).totals[0] == pytest.approx(1000 - 332)


def test_the_share_is_never_borrowed_from_another_year(edition):
    found = run(edition, "renewable-electricity", USED, 2015)
    assert found.totals[0] is None
    assert found.lacks() == {"parameter:renewable-share//"}


def test_a_suppliers_share_is_for_the_administration_alone(labelled):
    found = run(labelled, "renewable-electricity", USED | {"supplier.renewable": {"ash": 80}})
    assert found.totals[0] == pytest.approx(100 * 0.80 + 900 * 0.05)


def test_a_supplier_with_a_factor_needs_its_share_too(labelled):
    found = run(labelled, "renewable-electricity", USED | {"supplier.factor": {"ash": 0}})
    assert found.totals[0] is None
    assert found.lacks() == {"statistic:supplier.renewable"}


def test_biofuel_is_a_share_of_the_towns_petrol_and_diesel(edition):
    blended = [100 * 0.5 + 400 * 0.1, 100 * 0.3 + 400 * 0.2, 100 * 0.2 + 400 * 0.7]
    found = run(edition, "biofuels", TRAFFIC, 2017)
    assert found.totals == pytest.approx([tj * 0.05 * MWH_PER_TJ for tj in blended])
    fossil = run(edition, "fossil-transport", TRAFFIC, 2017).totals[0]
    assert fossil == pytest.approx((blended[0] * 0.95 + 10) * MWH_PER_TJ)


def test_petrol_and_diesel_have_shares_of_their_own(edition):
    rows = (parameter("biofuel-share", 2, "petrol"), parameter("biofuel-share", 9, "diesel"))
    found = run(having(edition, *rows, without={"biofuel-share"}), "biofuels", TRAFFIC)
    assert found.totals[0] == pytest.approx((50 * 0.02 + 40 * 0.09) * MWH_PER_TJ)


@pytest.mark.parametrize("source", ["biomass", "solar-thermal", "photovoltaic"])
def test_other_renewables_are_shown_as_given(edition, source):
    found = run(edition, source, {f"renewable.{source}": {"ash": 12.5, ("elm", 2018): 3}})
    assert found.totals == [12.5, None, None]
    assert found.lacks("elm") == {f"statistic:renewable.{source}"}
