"""The example agent, with the habits of real ones. usage: python-agent.py plain|thinking|careless HOST PORT"""
import pathlib
import socket
import sys
import time

sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).parents[2] / "docs" / "examples"))
import agent

THINKING_SECONDS = 0.001
decide = agent.decide


def think(*situation):
    until = time.process_time() + THINKING_SECONDS
    while time.process_time() < until:
        pass
    return decide(*situation)


def careless(host, port):
    """Leaves Nagle's algorithm on, and calls in answer to every state, its turn or not."""
    with socket.create_connection((host, int(port))) as dealer:
        dealer.sendall(b"VERSION:2.0.0\r\n")
        for line in dealer.makefile("rb"):
            dealer.sendall(line.strip() + b":c\r\n")


habit, *address = sys.argv[1:]
if habit == "thinking":
    agent.decide = think
(careless if habit == "careless" else agent.main)(*address)
