import pytest

ORD_STATUS, CUM_QTY = "39", "14"


def state(report):
    return report[ORD_STATUS], report[CUM_QTY]


# The second run can use the ClOrdID and the sequence numbers again, since the venue is reset in between.
@pytest.mark.parametrize("sold, status", [(40, "1"), (100, "2")])
def test_the_other_side_fills_an_order(venue, client, sold, status):
    client.buy("first", "AAPL", 100, 187.25)
    assert state(client.receive()) == ("0", "0")

    venue.post("ticket/orders", {"symbol": "AAPL", "side": "sell", "quantity": sold})

    assert state(client.receive()) == (status, str(sold))
