# SPDX-License-Identifier: LGPL-3.0-or-later

from dataclasses import replace

import numpy as np
import pytest
import torch

import core
import fitting
import networks
import patches
import pictures
import provenance
import training
import unet
import weights
from examples import Stream
from networks import NETWORKS

RECIPE = fitting.Recipe(seed=1, steps=20, rate=0.05, reuse=2)


def noisy_ramp(rng, side):
    """Three channels with noise, and the same without."""
    truth = torch.linspace(0, rng.random(), side).expand(3, side, side).permute(1, 2, 0)
    return torch.cat([truth + torch.from_numpy(rng.normal(0, 0.1, truth.shape)).float(), truth], 2)


TINY = patches.Model(unet.Shape(3, widths=(16, 16), blocks=(1, 1)), noisy_ramp, 96,
                     lambda examples: examples[:, :3] - 0.5,
                     lambda output, seen, both: (output[:, :3] - both[:, 3:]).square().mean(),
                     input_floor=0.05, output_scales=[1, 1, 1, 0])


@pytest.fixture
def train(picture_folder, shipped, tmp_path, monkeypatch):
    """Fits TINY under the name of a real network."""
    monkeypatch.setitem(NETWORKS, "specks", replace(NETWORKS["specks"], model=TINY))
    return lambda recipe=RECIPE, **given: training.train("specks", recipe, picture_folder,
                                                         tmp_path / "work", given, 10)


def test_a_run_writes_a_candidate_with_its_recipe_and_leaves_the_shipped_weights(train, shipped):
    before = provenance.of_files(sorted(shipped.glob("*.safetensors")))
    candidate = train()
    notes = weights.load_with_notes(candidate)[1]
    assert provenance.of_files(sorted(shipped.glob("*.safetensors"))) == before
    assert notes["commit"] == provenance.commit()
    assert (notes["network"], notes["steps done"], notes["rate"]) == ("specks", "20", "0.05")
    assert networks.verify("specks", candidate) > 0


def test_a_run_from_existing_weights_begins_at_their_score(train, capsys):
    first = train()
    assert capsys.readouterr().out.count("validation") == 2
    standing = replace(RECIPE, steps=2, rate=1e-9)
    scores = [float(weights.load_with_notes(file)[1]["validation"])
              for file in (first, train(standing, specks=first), train(standing))]
    assert scores[1] == pytest.approx(scores[0], abs=2e-4)
    assert scores[2] > scores[0] + 0.01


def test_weights_with_larger_layers_are_refused_as_a_start(train):
    with pytest.raises(SystemExit, match="do not fit"):
        train(specks=weights.shipped_file("specks"))


def test_a_run_that_was_stopped_ends_with_the_same_weights(tmp_path):
    def run(name):
        return fitting.fit(TINY, RECIPE, None, tmp_path / name, torch.float32, 5)

    *_, whole = run("whole.pt")
    for progress in run("stopped.pt"):
        if progress.step == 15:
            break
    rest = list(run("stopped.pt"))
    assert [progress.step for progress in rest] == [15, 20]
    assert all(torch.equal(value, rest[-1].weights[name]) for name, value in whole.weights.items())


def test_changed_code_starts_another_run_and_says_why(train, monkeypatch, capsys):
    short = replace(RECIPE, steps=2)
    first = train(short)
    assert train(short) == first
    monkeypatch.setattr(provenance, "of_module", lambda name: "edited")
    assert train(short) != first
    assert f"{first.parent.name} differs in: code\n" in capsys.readouterr().out


def test_code_is_known_by_what_it_imports_and_not_by_its_comments(tmp_path):
    def digest(press, unrelated=""):
        files = {"model": "import scans", "scans": "from press import GAIN", "press": press,
                 "unrelated": unrelated}
        for name, text in files.items():
            (tmp_path / f"{name}.py").write_text(text)
        return provenance.of_module("model", tmp_path)

    assert digest("GAIN = 1") == digest("GAIN = 1  # Of dots.", "x = 1") != digest("GAIN = 2")


def test_examples_keep_coming_and_old_ones_are_dropped():
    made = []
    stream = Stream(lambda rng: made.append(rng.random()) or made[-1], [1], window=50)
    rng = np.random.default_rng(1)
    drawn = []
    for step in range(2000):
        stream.slide_to(step)
        drawn += [stream.draw(rng) for _ in range(3)]
    assert len(made) == len(set(drawn)) == pytest.approx(2000, rel=0.1)
    assert len(stream._made) <= 50


def test_validation_draws_only_the_photos_that_are_set_aside(picture_folder):
    pictures.use_folder(picture_folder)
    rng = np.random.default_rng(1)
    photo, face = pictures.draw(rng, "photos"), pictures.draw(rng, "faces")
    with pictures.for_validation():
        assert (pictures.draw(rng, "photos") != photo).any()
        assert (pictures.draw(rng, "faces") == face).all()
    assert (pictures.draw(rng, "photos") == photo).all()


def test_a_grown_network_gives_what_the_small_one_gave():
    large = unet.Shape(4, widths=(32, 48), blocks=(2, 3))
    torch.manual_seed(1)
    small, inputs = unet.initial_weights(TINY.shape), torch.randn(1, 4, 16, 16)
    grown = weights.grown(small, unet.initial_weights(large))
    assert torch.allclose(unet.predict(large, grown, inputs),
                          unet.predict(TINY.shape, small, inputs[:, :3]), atol=1e-6)


@pytest.mark.parametrize("name", [name for name in NETWORKS if name != "noise"])
def test_the_middle_of_a_late_patch_sees_nothing_beyond_it(name):
    model = NETWORKS[name].model
    side = model.late_side()
    inputs = torch.randn(1, model.shape.inputs, side + 32, side + 32, requires_grad=True)
    output = unet.predict(model.shape, model.initial_weights(), inputs)
    output[..., 16 + side // 2, 16 + side // 2].sum().backward()
    assert inputs.grad[..., 16:-16, 16:-16].count_nonzero() == inputs.grad.count_nonzero() > 0


@pytest.fixture(scope="module")
def loaded_core():
    core.load(networks.with_shipped({}))


@pytest.mark.parametrize("name", NETWORKS)
def test_the_shipped_weights_beat_random_ones_on_new_examples(name, picture_folder, loaded_core):
    pictures.use_folder(picture_folder)
    model = NETWORKS[name].model
    validate = fitting.validation(model, batches=2)
    torch.manual_seed(1)
    assert validate(weights.load(weights.shipped_file(name))) < validate(model.initial_weights())
