"""Turns one function into a policy program for acpc-poker. It needs only Python's standard library.

    from acpc_policy import serve

    def policy(state, cards):
        return [("c", 0.7), (state.raise_to(2 * state.pot), 0.3)]

    serve(policy)

acpc-poker puts this file on PYTHONPATH when it starts a policy program, and you may also copy it beside yours.
Once this is imported, whatever is printed goes to standard error, so that it cannot be taken for an answer.
"""

import json
import os
import sys

_answers = os.fdopen(os.dup(1), "w", encoding="utf-8")
os.dup2(2, 1)


class _Fields(dict):
    """A dict whose keys are attributes too, so that `legal.fold` is `legal["fold"]`."""

    def __getattr__(self, name):
        if name not in self:
            raise AttributeError(name)
        return self[name]


class State:
    """One question. Each of its fields is an attribute, such as `board`, `pot` and `legal`."""

    def __init__(self, question):
        self.__dict__.update(question)

    @property
    def actions(self):
        """The legal ones among a fold, a call and the least raise."""
        least = [self.raise_to(0)] if self.legal["raise"] else []
        return (["f"] if self.legal["fold"] else []) + ["c"] + least

    @property
    def check_or_fold(self):
        return "f" if self.legal["fold"] else "c"

    def raise_to(self, total):
        """The legal raise that is nearest to this total for the hand, or a call if there is none."""
        allowed = self.legal["raise"]
        if allowed is None:
            return "c"
        return "r" if self.limit else f"r{round(min(max(total, allowed['min']), allowed['max']))}"

    def describe(self, cards):
        """The hand in plain English, for a player who holds these cards."""
        story = self.text.split("\nYour cards: ")[0]
        return f"{story}\nYour cards: {' '.join(cards)}."


def serve(policy):
    """Answers questions until the input ends, by calling `policy(state, cards)` for each holding.

    `cards` is a list such as ["As", "Kd"]. The policy returns an action, such as "c", or the actions' probabilities: as a
    dict, or as a list of pairs, in which an action may come twice.
    """

    def for_each(state, holdings):
        rows = [_by_action(policy(state, cards)) for cards in holdings]
        actions = list(dict.fromkeys(action for row in rows for action in row))
        return actions, [[row.get(action, 0) for action in actions] for row in rows]

    serve_batches(for_each)


def serve_batches(policy):
    """As `serve`, but calls `policy(state, holdings)` once for all the holdings of a question.

    The policy returns the actions, and a row of probabilities for each holding. That may be an array or a tensor.
    """
    for line in sys.stdin:
        state = State(json.loads(line, object_hook=_Fields))
        holdings = [[text[at : at + 2] for at in range(0, len(text), 2)] for text in state.holdings]
        actions, rows = policy(state, holdings)
        answer = {"actions": actions, "probabilities": rows}
        print(json.dumps(answer, default=lambda array: array.tolist()), file=_answers, flush=True)


def _by_action(choice):
    if isinstance(choice, str):
        return {choice: 1}
    if isinstance(choice, dict):
        return choice
    if choice is None:
        raise TypeError('The policy returned None. Return an action such as "c", or probabilities such as {"c": 1}.')
    row = {}
    for action, probability in choice:
        row[action] = row.get(action, 0) + probability
    return row
