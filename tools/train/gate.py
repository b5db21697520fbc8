# SPDX-License-Identifier: LGPL-3.0-or-later

"""Scoring candidate weights beside the shipped ones, and shipping those that are no worse."""

import multiprocessing
import shutil
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

import contact_sheet
import core
import held_out
import networks
import provenance
import scored_sets
import verdict
import weights
from networks import NETWORKS
from pixels import Pixels
from scored_sets import Set

# A filter's name, and a set to run it on.
Trial = tuple[str, Set]


def trials(candidates: dict[str, Path], further: list[Set]) -> list[Trial]:
    names = [each.name for each in further]
    if twice := {name for name in names if names.count(name) > 1}:
        raise SystemExit(f"Two sets would be called {min(twice)}")
    found = {}
    for network in map(NETWORKS.__getitem__, candidates):
        own = map(scored_sets.simulated, [*network.sets, held_out.clean, held_out.clean_pages])
        for each in [*own, *further]:
            found.update({(name, each.name): (name, each) for name in network.filters})
    return list(found.values())


def _psnr(picture: Pixels, truth: Pixels) -> float:
    """As planish-score has it."""
    return -10 * float(np.log10(max(np.square(picture - truth).mean(dtype=np.float64), 1e-12)))


def _cases(candidates: dict[str, Path], chosen: list[Trial]) -> Iterator[contact_sheet.Case]:
    def core_with(files: dict[str, Path]) -> ProcessPoolExecutor:
        return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), core.load,
                                   (networks.with_shipped(files),))

    with core_with({}) as old, core_with(candidates) as new:
        for filter_name, each in chosen:
            for name, pair in each.pairs():
                running = [side.submit(core.filtered, filter_name, pair.noisy)
                           for side in (old, new)]
                results = [np.nan_to_num(future.result()).clip(0, 1) for future in running]
                score = verdict.Score(name, bool((pair.noisy == pair.truth).all()),
                                      *(_psnr(got, pair.truth) for got in (pair.noisy, *results)))
                yield contact_sheet.case(f"{filter_name}:{each.name}", score, pair, *results)


def _report_folder(candidates: dict[str, Path], work: Path) -> Path:
    """Scores hold for these weights, against those that are shipped now, in this core."""
    key = provenance.of_facts({
        "shipped": provenance.of_files(networks.with_shipped({}).values()),
        "new": provenance.of_files(networks.with_shipped(candidates).values()),
        "core": provenance.of_core(),
        "sets": provenance.of_module("scored_sets"),
    })
    return work / f"gate-{key[:8]}"


def judge(candidates: dict[str, Path], chosen: list[Trial], work: Path) -> bool:
    """Sets from earlier calls stay on record, so that leaving one out does not open the gate."""
    folder = _report_folder(candidates, work)
    for name, file in candidates.items():
        networks.verify(name, file)
    cases = list(_cases(candidates, chosen))
    if folder != _report_folder(candidates, work):
        raise SystemExit("The weights or the code changed while they were scored")
    scores: verdict.Scores = {}
    for case in cases:
        scores.setdefault(case.set_name, []).append(case.score)

    folder.mkdir(parents=True, exist_ok=True)
    if (folder / "scores.json").exists():
        scores = verdict.load(folder / "scores.json") | scores
    verdict.save(scores, folder / "scores.json")
    contact_sheet.write(cases, folder / "worst.png")
    print(verdict.table(scores))
    print(f"The worst cases are in {folder / 'worst.png'}")
    worse = verdict.worse_sets(scores)
    print(f"Refused: {len(worse)} of {len(scores)} sets are worse by more than "
          f"{verdict.TOLERANCE} dB." if worse else "Passed.")
    return not worse


def ship(candidates: dict[str, Path], trades: dict[str, str], work: Path) -> Path:
    """`trades` has the reason for accepting each worse set. Returns a message for the commit."""
    folder = _report_folder(candidates, work)
    if not (folder / "scores.json").exists():
        raise SystemExit("The gate has not scored these weights against what is shipped now, with "
                         "this code. Run `tools/train/run gate` first.")
    scores = verdict.load(folder / "scores.json")
    worse = verdict.worse_sets(scores)
    if refused := [name for name in worse if not trades.get(name, "").strip()]:
        raise SystemExit(f"Nothing was shipped. These sets are worse: {', '.join(refused)}. Train "
                         "again, or accept each with --trade SET REASON.")
    if needless := [name for name in trades if name not in worse]:
        raise SystemExit(f"Nothing was shipped. {needless[0]} is not among the worse sets.")

    for name, file in candidates.items():
        shutil.copyfile(file, weights.shipped_file(name))
    message = folder / "commit-message.txt"
    message.write_text(f"Ship new weights for {' and '.join(candidates)}\n\n" +
                       "".join(f"Trade: {name}: {why}\n\n" for name, why in trades.items()) +
                       verdict.table(scores), "utf-8")
    return message
