# SPDX-License-Identifier: LGPL-3.0-or-later

"""Makes the pictures for Planish's networks, fits the networks, and judges and ships them."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

import cv2
import torch

import collecting
import gate
import held_out
import manifest
import networks
import pictures
import provenance
import scored_sets
import training
import weights
from networks import NETWORKS

Options = argparse.Namespace
Number = TypeVar("Number", int, float)


def picture_folder(options: Options) -> Path:
    return Path(options.pictures or options.work / "pictures")


def make_pictures(options: Options) -> None:
    collecting.make_folder(manifest.read(), picture_folder(options), options.clones,
                           options.work / "clones")


def train(name: str, options: Options) -> None:
    recipe = replace(NETWORKS[name].recipe, seed=options.seed, steps=options.steps,
                     rate=options.rate, reuse=options.reuse)
    candidate = training.train(name, recipe, picture_folder(options), options.work,
                               networks.by_network(options.start), options.report_every)
    print(f"The candidate is {candidate}. `tools/train/run gate` scores it.")


def run_gate(options: Options) -> None:
    candidates = networks.by_network([path for path in options.paths if not path.is_dir()])
    if not candidates:
        raise SystemExit("Name at least one file of weights")
    if any(held_out.dusty in NETWORKS[name].sets for name in candidates):
        pictures.use_folder(picture_folder(options))
    further = [each for path in options.paths if path.is_dir()
               for each in scored_sets.in_folder(path)]
    if not gate.judge(candidates, gate.trials(candidates, further), options.work):
        raise SystemExit(1)


def ship(options: Options) -> None:
    message = gate.ship(networks.by_network(options.weights), dict(options.trade), options.work)
    print(f"Shipped. Once the tests pass: git commit --edit --file {message} filters/networks")


def write_sets(options: Options) -> None:
    pictures.use_folder(picture_folder(options))
    held_out.write_sets(options.folder)


def write_credits(options: Options) -> None:
    manifest.CREDITS.write_text(manifest.credits(manifest.read()), "utf-8")


def check(options: Options) -> None:
    for name in NETWORKS:
        count = networks.verify(name, weights.shipped_file(name))
        print(f"{name}: {count} weights, which give the sample that was stored")
    if manifest.CREDITS.read_text("utf-8") != manifest.credits(manifest.read()):
        raise SystemExit(f"{manifest.CREDITS} is out of date. Run `tools/train/run credits`.")


def positive(kind: Callable[[str], Number]) -> Callable[[str], Number]:
    def number(text: str) -> Number:
        if not kind(text) > 0:
            raise argparse.ArgumentTypeError(f"{text} is not above 0")
        return kind(text)

    return number


def command_line() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("tools/train/run", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    about_pictures = "the folder of pictures, if not WORK/pictures"

    def add(name: str, summary: str, action: Callable[[Options], None]) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=summary, description=summary)
        command.set_defaults(action=action)
        if action not in (check, write_credits):
            command.add_argument("--work", type=Path, default=provenance.SOURCE / "build-train",
                                 help="for pictures, runs and scores, if not build-train")
        return command

    command = add("pictures", "make the folder of pictures from the manifest", make_pictures)
    command.add_argument("pictures", type=Path, nargs="?", help=about_pictures)
    command.add_argument("--clones", type=Path, action="append", default=[], metavar="FOLDER",
                         help="look here for clones, before cloning into WORK/clones")

    for name, network in NETWORKS.items():
        command = add(name.replace("_", "-"), f"fit {network.purpose}", partial(train, name))
        command.add_argument("pictures", type=Path, nargs="?", help=about_pictures)
        command.add_argument("--start", type=Path, action="append", default=[], metavar="WEIGHTS",
                             help="begin with these weights, or make the examples with them if "
                             "they are for a network that this one builds on")
        command.add_argument("--seed", type=positive(int), default=network.recipe.seed)
        command.add_argument("--steps", type=positive(int), default=network.recipe.steps,
                             help="%(default)s")
        command.add_argument("--rate", type=positive(float), default=network.recipe.rate,
                             help="the highest learning rate: %(default)s")
        command.add_argument("--reuse", type=positive(float), default=network.recipe.reuse,
                             help="how often each pixel of an example is seen: %(default)s")
        command.add_argument("--report-every", type=positive(int), default=1000, metavar="STEPS",
                             help="how often to validate and save: %(default)s")

    command = add("gate", "score candidate weights beside the shipped ones", run_gate)
    command.add_argument("paths", type=Path, nargs="+", metavar="WEIGHTS_OR_SETS",
                         help="the candidates' files, and further folders of scored sets")
    command.add_argument("--pictures", type=Path, help=about_pictures + ", for its dust")

    command = add("ship", "put weights that passed the gate into filters/networks", ship)
    command.add_argument("weights", type=Path, nargs="+")
    command.add_argument("--trade", nargs=2, action="append", default=[], metavar=("SET", "REASON"),
                         help="accept that this set is worse, and say why in the commit")

    command = add("sets", "write the held-out sets, for planish-score", write_sets)
    command.add_argument("folder", type=Path)
    command.add_argument("--pictures", type=Path, help=about_pictures + ", for its dust")

    add("credits", "remake docs/training-pictures.md from the manifest", write_credits)
    add("check", "run the shipped weights in PyTorch, and check the credits", check)
    return parser


def main() -> None:
    options = command_line().parse_args()
    # One thread makes the sums, and so the weights, repeatable.
    cv2.setNumThreads(1)
    torch.set_num_threads(1)
    options.action(options)


if __name__ == "__main__":
    main()
