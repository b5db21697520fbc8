# SPDX-License-Identifier: LGPL-3.0-or-later

import shutil

import pytest
from PIL import Image

import gate
import networks
import scored_sets
import verdict
import weights
from conftest import drawn

NETWORK = "jpeg_repair"
SET = "repair-jpeg:sets/blocky"


@pytest.fixture
def sets(tmp_path):
    """One in each layout."""
    folder = tmp_path / "sets"
    for part in ("blocky/input", "blocky/truth", "grey"):
        (folder / part).mkdir(parents=True)
    for n in range(2):
        Image.fromarray(drawn(n, 96)).save(folder / f"blocky/truth/{n}.png")
        Image.fromarray(drawn(n, 96)).save(folder / "saved.jpg", quality=15)
        Image.open(folder / "saved.jpg").save(folder / f"blocky/input/{n}.png")
    Image.fromarray(drawn(2, 96)[..., 0]).save(folder / "grey/truth.png")
    Image.fromarray(drawn(2, 96)[..., 0]).save(folder / "grey/in.jpg", quality=15)
    return folder


def judge(candidates, folder, work):
    return gate.judge(candidates, [("repair-jpeg", each) for each in scored_sets.in_folder(folder)],
                      work)


@pytest.fixture
def weaker(shipped, tmp_path):
    """With half of the shipped correction."""
    tensors = weights.load(weights.shipped_file(NETWORK))
    for name in ("head", "head.bias"):
        tensors[name][:12] /= 2
    tensors = weights.rounded(tensors)
    tensors["sample"] = networks.NETWORKS[NETWORK].model.sample(tensors)
    weights.save(tmp_path / "weaker.safetensors", tensors, {"network": NETWORK})
    return networks.by_network([tmp_path / "weaker.safetensors"])


def test_weights_that_are_no_worse_are_shipped_but_only_once_scored(shipped, sets, tmp_path):
    same = {NETWORK: tmp_path / "same.safetensors"}
    weights.save(same[NETWORK], weights.load(weights.shipped_file(NETWORK)), {"seed": "2"})
    with pytest.raises(SystemExit, match="has not scored"):
        gate.ship(same, {}, tmp_path)
    assert judge(same, sets, tmp_path)

    scores = verdict.load(next(tmp_path.glob("gate-*/scores.json")))
    assert [score.is_clean for score in scores[SET] + scores[SET + "/clean"]] == [0, 0, 1, 1]
    assert all(score.candidate == score.shipped > score.input + 1
               for score in scores[SET] + scores["repair-jpeg:sets/grey"])
    assert Image.open(next(tmp_path.glob("gate-*/worst.png"))).height > 200
    gate.ship(same, {}, tmp_path)
    assert weights.shipped_file(NETWORK).read_bytes() == same[NETWORK].read_bytes()


def test_worse_weights_are_shipped_only_as_a_named_trade(weaker, shipped, sets, tmp_path):
    before = weights.shipped_file(NETWORK).read_bytes()
    assert not judge(weaker, sets / "blocky", tmp_path)
    # Scoring other sets does not wipe the record.
    for part in ("in", "truth"):
        Image.new("RGB", (32, 32), "white").save(tmp_path / f"{part}.png")
    assert not judge(weaker, tmp_path, tmp_path)

    for trades in ({}, {SET: " "}, {SET: "Quicker", "repair-jpeg:other": "Quicker"}):
        with pytest.raises(SystemExit, match="Nothing was shipped"):
            gate.ship(weaker, trades, tmp_path)
    assert weights.shipped_file(NETWORK).read_bytes() == before

    # Nor do the scores hold beside other shipped weights.
    noise = shutil.copy(weights.shipped_file("noise"), tmp_path)
    weights.save(weights.shipped_file("noise"), weights.load(weights.shipped_file("noise")), {})
    with pytest.raises(SystemExit, match="has not scored"):
        gate.ship(weaker, {SET: "Quicker"}, tmp_path)
    shutil.copy(noise, shipped)

    assert f"Trade: {SET}: Quicker" in gate.ship(weaker, {SET: "Quicker"}, tmp_path).read_text()
    assert weights.shipped_file(NETWORK).read_bytes() == weaker[NETWORK].read_bytes()


@pytest.mark.parametrize("is_clean, shipped, candidate, is_worse", [
    (False, 30, 29.96, False), (False, 30, 29.94, True), (False, 58, 55, True),
    (True, 120, 51, False), (True, 120, 49.9, True), (True, 41, 40.9, True)])
def test_the_rule(is_clean, shipped, candidate, is_worse):
    scores = {"set": [verdict.Score("picture", is_clean, 20, shipped, candidate)]}
    assert verdict.worse_sets(scores) == ["set"] * is_worse
    assert ("WORSE" in verdict.table(scores)) == is_worse


def test_bad_input_is_named(sets, tmp_path):
    with pytest.raises(SystemExit, match="saved.jpg cannot be read as weights"):
        networks.by_network([sets / "saved.jpg"])
    with pytest.raises(SystemExit, match="does not have the layers of specks"):
        networks.verify("specks", weights.shipped_file(NETWORK))
    with pytest.raises(SystemExit, match="no set in"):
        scored_sets.in_folder(sets / "blocky/input")
    (sets / "blocky/truth/1.png").unlink()
    with pytest.raises(SystemExit, match="truth/1.png cannot be read"):
        list(scored_sets.in_folder(sets / "blocky")[0].pairs())
