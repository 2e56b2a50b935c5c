import io

import networkx as nx
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from oracles import closure, graphs, possible_forces, pressed
from PIL import Image, ImageSequence

import zfcore as zf
from zfcore.plot import (
    animate_chase,
    animate_core,
    animate_equations,
    animate_forcing,
    draw_forcing,
)
from zfcore.plot.algebra import TRIANGLE
from zfcore.plot.style import BLUE, DARK, INK, LIT
from zfcore.widgets import Player

A = sympy.Matrix([[2, 3, 0, 1], [5, 7, 1, 0], [0, 4, 6, 2], [3, 0, 1, 8]])
ANIMATIONS = {
    "forcing": lambda: animate_forcing(nx.petersen_graph(), range(5), by="force"),
    "equations": lambda: animate_equations(A, [0, 1], [1, 2, 3, 4]),
    "core": lambda: animate_core(A, [0, 1], 11),
    "chase": lambda: animate_chase([[1, 0, 1], [0, 0, 0], [1, 1, 0]]),
}


def looks(animation, step):
    return [look for look in animation._looks(step % len(animation)) if look["shown"]]


def vertices(animation, step, G):
    return dict(zip(G, [look for look in looks(animation, step) if look.get("text")], strict=True))


@given(graphs(7), st.sets(st.integers(0, 6)), st.sampled_from(["round", "force"]))
def test_the_filled_vertices_grow_by_the_rule_in_blue_and_each_chains_arrows_have_one_colour(
    G, chosen, by
):
    blue = chosen & set(G)
    process, pos = zf.force(G, blue), nx.circular_layout(G)
    animation = animate_forcing(G, blue, by=by, pos=pos)
    for step in range(1, len(animation) - 1):
        now = {v for v, look in vertices(animation, step, G).items() if look["fill"] != "white"}
        possible = {child for _, child in possible_forces(G, blue)}
        assert now - blue == possible if by == "round" else len(now - blue & possible) == 1
        blue = now
    assert blue == closure(G, process.initial)
    last = vertices(animation, -1, G)
    assert all(last[v]["fill"] == BLUE for v in blue)
    made = process.forces if by == "force" else sum(process.forces_by_round, ())
    arrows = [look["stroke"] for look in looks(animation, -1) if look.get("head")]
    chain = {v: v for v in process.initial}
    for parent, child in made:
        chain[child] = chain[parent]
    pairs = {
        (chain[v], c) for (_, v), c in zip(made, arrows[len(arrows) - len(made) :], strict=True)
    }
    assert len(pairs) == len(dict(pairs)) == len({c for _, c in pairs} - {BLUE})
    assert {v for v in blue if last[v]["stroke"] == INK} == set(process.terminals)


def test_x_fills_in_with_the_solution_of_the_parents_rows():
    b = sympy.Matrix([1, 2, 3, 4])
    x = [0, 0, *A[:2, 2:].solve(b[:2, :])]
    animation = ANIMATIONS["equations"]()
    start = animation._looks(0)
    cells = [i for i, look in enumerate(start) if look.get("text") == "?"]
    assert len(cells) == 2
    assert [animation._looks(len(animation) - 1)[i]["text"] for i in cells] == list(map(str, x[2:]))


def test_the_reordered_matrix_has_a_triangle_and_its_corner_becomes_the_schur_complement():
    animation = animate_core(A, [0, 1])
    triangle = [k for k in looks(animation, -2) if k.get("fill") == TRIANGLE and k["text"]]
    left, top = (min(look[axis] for look in triangle) for axis in "xy")
    assert all(look["x"] - left <= look["y"] - top + 1e-9 for look in triangle)
    B = A[2:, :2] - A[2:, 2:] * A[:2, 2:].inv() * A[:2, :2]
    assert [k["text"].replace("−", "-") for k in looks(animation, -1)[-4:]] == list(map(str, B))


@pytest.mark.parametrize("by", ["row", "press"])
def test_the_chased_board_is_the_start_with_the_ringed_cells_pressed(by):
    lights = np.random.default_rng(0).integers(0, 2, (4, 5))
    animation = animate_chase(lights, [0, 1, 0, 0, 1], by=by)
    for step in range(len(animation)):
        cells, rings = (animation._looks(step)[i::3] for i in (0, 1))
        presses = [ring["shown"] for ring in rings]
        expected = pressed(nx.grid_2d_graph(4, 5), lights, presses)
        assert [cell["fill"] for cell in cells] == [LIT if x else DARK for x in expected.flat]
    assert not expected[:-1].any()


@pytest.mark.parametrize("name", ANIMATIONS)
def test_a_gif_has_every_step_and_a_reader_without_a_kernel_gets_a_filmstrip(name, tmp_path):
    animation = ANIMATIONS[name]()
    animation.save(tmp_path / "a.gif")
    with Image.open(tmp_path / "a.gif") as gif:
        frames = [np.asarray(f.convert("RGB"), int) for f in ImageSequence.Iterator(gif)]
    for step in range(len(animation)):
        assert min(abs(frame - animation.frame(step)).mean() for frame in frames) < 1
    strip = Image.open(io.BytesIO(Player(animation)._repr_mimebundle_()[0]["image/png"]))
    assert len(strip.getcolors()) > 20 and strip.size != animation.frame(0).size


@pytest.mark.parametrize(
    "mistake, cause",
    [
        (lambda: animate_forcing(nx.path_graph(2), [0], by="step"), "by must be"),
        (lambda: animate_forcing(nx.path_graph(2501), [0]), "has room for"),
        (lambda: animate_equations(A, [0, 1], [1, 2]), "Give 4 entries"),
        (lambda: animate_core(A, [0]), "not a zero forcing set"),
        (lambda: animate_chase([[2]]), "2 states. Use whole numbers from 0 to 1.$"),
        (lambda: animate_chase([[1]]).save("a.mp4"), ".gif"),
        (lambda: animate_chase([[1]]).save("no/such/folder/a.gif"), "Cannot write"),
        (lambda: Player([1, 2]), "Expected an Animation"),
    ],
)
def test_bad_input(mistake, cause):
    with pytest.raises(zf.InvalidInput, match=cause):
        mistake()


@pytest.mark.parametrize("n", [2, 5, 11])
def test_the_filmstrip_of_a_short_animation_skips_no_force(n, monkeypatch):
    animation, shown = animate_forcing(nx.path_graph(n), [0], by="force"), []
    looks_at = animation._looks
    monkeypatch.setattr(animation, "_looks", lambda step: shown.append(step) or looks_at(step))
    animation._repr_png_()
    assert shown == list(range(n + 1))


def test_white_vertices_force_and_chains_branch():
    looped = nx.Graph([(0, 1), (1, 2), (2, 2)])
    told = animate_forcing(looped, [], rule="loop", by="force").captions
    assert told[1:3] == ("Force 1: white 0 forces 1.", "Force 2: white 2 forces itself.")
    told = animate_forcing(nx.star_graph(2), [0], rule="psd").captions
    assert told[1] == "Round 1: 0 forces 1; 0 forces 2." and "2 chains" in told[2]
    assert (
        "After 1 force"
        in draw_forcing(looped, [1], rule="psd", forces=[(1, 2)]).axes[0].get_title()
    )
    with pytest.raises(zf.InvalidInput, match="1 has 2 white neighbours"):
        draw_forcing(nx.cycle_graph(3), [1], rule="psd", forces=[(1, 2)])
    with pytest.raises(zf.InvalidInput, match="not a fort: 0 is inside"):
        draw_forcing(looped, [], rule="skew", fort=[0, 1, 2])
