"""Announces a made-up special dividend over plain AMQP, and prints the final terms.

Usage: python3 client.py amqp://user:password@host:5672/vhost    (needs pika, and a running service)
"""
import json
import sys
import uuid
from decimal import Decimal

import pika

underlying = f"DEMO-{uuid.uuid4().hex[:6]}"
channel = pika.BlockingConnection(pika.URLParameters(sys.argv[1])).channel()
channel.confirm_delivery()

# Bind first: the broker drops what no queue is waiting for. A real consumer uses a durable quorum queue.
queue = channel.queue_declare(f"feed.{underlying}", exclusive=True).method.queue
channel.queue_bind(queue, "corpactions.contract-terms-adjusted")


def send(exchange, **fields):
    channel.basic_publish(f"corpactions.{exchange}", "", json.dumps({"underlying": underlying, **fields}), mandatory=True)


send("dividend-announced", announcementId="1", announcedOn="2024-05-02", exDate="2024-06-06", currency="EUR",
     dividends=[{"kind": "special", "amount": "5.00"}])
send("closing-price-reported", date="2024-06-05", close="50.00")
send("open-interest-reported", venue="Eurex", asOf="2024-06-05", currency="EUR",
     series=[{"right": "call", "expiry": "2024-09-20", "strike": "50", "contractSize": "100", "openInterest": 10}])

for delivery, _, body in channel.consume(queue, auto_ack=True, inactivity_timeout=120):
    if delivery is None:
        sys.exit("No final terms came. Is the service running?")
    terms = json.loads(body)
    if terms["underlying"] == underlying and terms["status"] == "final":
        break

for series in terms["series"]:
    before, after = series["before"], series["after"]
    print(f"{series['right']} {Decimal(before['strike'])} -> {Decimal(after['strike'])}, "
          f"{before['contractSize']} -> {after['contractSize']} shares")
