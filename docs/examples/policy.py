from acpc_policy import serve


def policy(state, cards):
    ranks = [card[0] for card in cards + state.board]
    if any(ranks.count(card[0]) > 1 for card in cards):
        return [(state.raise_to(2 * state.pot), 0.8), ("c", 0.2)]
    return "c" if cards[0][0] in "AK" else state.check_or_fold


serve(policy)
