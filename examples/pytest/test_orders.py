import pytest

ORD_STATUS, CUM_QTY = "39", "14"


def state(report):
    return report[ORD_STATUS], report[CUM_QTY]


def test_a_rule_rejects_an_order_late(venue, client):
    venue.post("rules", [{"when": {"Symbol": "AAPL"}, "steps": ["pending", "wait 30s", "reject"]}])
    client.buy("first", "AAPL", 100, 187.25)
    assert state(client.receive()) == ("A", "0")

    venue.post("clock", {"time": "2026-01-14T11:00:30-05:00"})

    assert state(client.receive()) == ("8", "0")


# Each test uses the same ClOrdID and sequence numbers, and meets no earlier rule, since the venue is reset in between.
@pytest.mark.parametrize("sold, status", [(40, "1"), (100, "2")])
def test_the_other_side_fills_an_order(venue, client, sold, status):
    client.buy("first", "AAPL", 100, 187.25)
    assert state(client.receive()) == ("0", "0")

    venue.post("ticket/orders", {"symbol": "AAPL", "side": "sell", "quantity": sold})

    assert state(client.receive()) == (status, str(sold))
