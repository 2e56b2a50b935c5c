import random

import pytest
from rule_oracles import RULES, allowed, some_graphs

import zfcore as zf
from zfcore.forcing.by_hand import Run


@pytest.mark.parametrize("rule", RULES)
def test_a_run_stays_legal_and_complete_however_it_is_steered(rule):
    rng, steered = random.Random(2), 0
    for G in some_graphs(rule, 60, 10):
        start = {v for v in G if rng.random() < 0.4}
        run = Run(G, start, rule)
        for _ in range(min(4, len(run.forces))):
            run.step = rng.randrange(len(run.forces))
            assert set(run.choices()) == allowed(G, run.blue, start, rule)
            before = run.forces
            run.follow([*run.forces[: run.step], rng.choice(run.choices())])
            steered += run.forces != before
            blue = set(start)
            for force in run.forces:
                assert force in allowed(G, blue, start, rule)
                blue.add(force[1])
            assert not allowed(G, blue, start, rule)
    assert steered


@pytest.mark.parametrize("rule", RULES)
def test_a_first_force_is_refused_just_where_the_definition_forbids_it(rule):
    for G in some_graphs(rule, 20, 6):
        start = set(list(G)[::2])
        for pair in ((u, v) for u in G for v in G):
            run = Run(G, start, rule)
            if pair in allowed(G, start, start, rule):
                run.follow([pair])
                assert run.forces[: run.step] == [pair]
            else:
                with pytest.raises(zf.InvalidInput, match="breaks the rule"):
                    run.follow([pair])
                assert run.forces == list(zf.force(G, start, rule).forces)
