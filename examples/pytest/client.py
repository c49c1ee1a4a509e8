"""Stands for the client under test: just enough FIX 4.4 to log on, buy and read."""
import socket
import time

SOH = "\x01"


def now():
    return time.strftime("%Y%m%d-%H:%M:%S", time.gmtime())


class Client:
    def __init__(self, host, port):
        self.socket = socket.create_connection((host, port), timeout=30)
        self.unread = ""
        self.sent = 0

    def __enter__(self):
        self.send("A", "98=0|108=30")
        assert self.receive()["35"] == "A"
        return self

    def __exit__(self, *_):
        self.socket.close()

    def buy(self, order_id, symbol, quantity, price):
        self.send("D", f"11={order_id}|55={symbol}|54=1|38={quantity}|40=2|44={price}|60={now()}")

    def send(self, kind, fields):
        self.sent += 1
        body = f"35={kind}|34={self.sent}|49=ACME|56=VENUE|52={now()}|{fields}|"
        message = f"8=FIX.4.4|9={len(body)}|{body}".replace("|", SOH).encode()
        self.socket.sendall(message + f"10={sum(message) % 256:03}{SOH}".encode())

    def receive(self):
        """The next message, as its values by tag."""
        fields = {}
        while "10" not in fields:
            while SOH not in self.unread:
                more = self.socket.recv(4096)
                assert more, "The venue closed the connection."
                self.unread += more.decode("latin-1")
            field, self.unread = self.unread.split(SOH, 1)
            tag, value = field.split("=", 1)
            fields[tag] = value
        return fields
