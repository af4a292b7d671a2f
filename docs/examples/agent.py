#!/usr/bin/env python3
"""An ACPC agent for heads-up no-limit hold'em, on the standard library alone.

usage: agent.py HOST PORT
"""
import re
import socket
import sys

# The game holdem.nolimit.2p.reverse_blinds. Position 0 is the big blind.
BLINDS = [100, 50]
STACK = 20000
RANKS = "23456789TJQKA"


def decide(hole, board, to_call, least_raise):
    """Raises with a pair, calls with a jack or better, and otherwise checks or folds.

    Cards look like "Ah". `least_raise` is a total for the whole hand, or None if no raise is allowed.
    """
    mine = [RANKS.index(card[0]) for card in hole]
    seen = mine + [RANKS.index(card[0]) for card in board]
    paired = any(seen.count(rank) > 1 for rank in mine)
    if paired and least_raise:
        return f"r{least_raise}"
    return "c" if paired or max(mine) >= RANKS.index("J") or to_call == 0 else "f"


def follow(betting):
    """Gives the position to act (None once the hand is over), what each has put in, and the least raise."""
    spent = list(BLINDS)
    for number, actions in enumerate(betting.split("/")):
        actor = 1 if number == 0 else 0
        step = max(BLINDS)
        moves = re.findall(r"[fc]|r\d+", actions)
        for move in moves:
            if move.startswith("r"):
                step = max(step, int(move[1:]) - max(spent))
                spent[actor] = int(move[1:])
            elif move == "c":
                spent[actor] = max(spent)
            actor = 1 - actor
    closed = len(moves) > 1 and moves[-1] == "c"
    over = closed or betting.endswith("f") or min(spent) == STACK
    least_raise = min(max(spent) + step, STACK) if max(spent) < STACK else None
    return None if over else actor, spent, least_raise


def main(host, port):
    with socket.create_connection((host, int(port))) as dealer:
        dealer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        dealer.sendall(b"VERSION:2.0.0\r\n")
        for line in dealer.makefile(encoding="ascii"):
            state = line.strip()
            if not state.startswith("MATCHSTATE:"):
                continue
            _, position, _, betting, cards = state.split(":")
            actor, spent, least_raise = follow(betting)
            if actor != int(position):
                continue
            holes, *boards = cards.split("/")
            hole = re.findall("..", holes.split("|")[actor])
            board = re.findall("..", "".join(boards))
            action = decide(hole, board, max(spent) - spent[actor], least_raise)
            dealer.sendall(f"{state}:{action}\r\n".encode("ascii"))


if __name__ == "__main__":
    main(*sys.argv[1:3])
