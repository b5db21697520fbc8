# SPDX-License-Identifier: LGPL-3.0-or-later

"""Clean scenes: pieces of photos, varied in scale, light and focus, with things drawn in."""

import cv2
import numpy as np

import pictures
from pixels import (Pixels, Random, blur, chance, floats, grey, log_uniform, normal, pick, resize,
                    sharpen, smooth_field, transform)


def any_piece(rng: Random, side: int, zoom: float = 1, kind: str = "photos",
              scale: float = 1) -> Pixels:
    source = pictures.draw(rng, kind, scale)
    size = round(side / zoom)
    y, x = (rng.integers(max(length - size, 0) + 1) for length in source.shape[:2])
    piece = source[y:y + size, x:x + size]
    piece = cv2.copyMakeBorder(piece, 0, size - piece.shape[0], 0, size - piece.shape[1],
                               cv2.BORDER_REFLECT)
    turned = floats(np.rot90(piece, int(rng.integers(4)))) / 255
    return turned if size == side else resize(turned, side)


def detailed_piece(rng: Random, side: int) -> Pixels:
    """Detail is what is hard to tell from damage."""
    pieces = [any_piece(rng, side, scale=pick(rng, (1, 1, 0.7, 0.5))) for _ in range(2)]
    return max(pieces, key=lambda piece: float(np.median(np.abs(np.diff(piece[::8, :, 1])))))


def photo_piece(rng: Random, side: int) -> Pixels:
    if chance(rng, 0.45):
        # Enlarged pieces stand for large frames, which have less detail than pixels.
        return any_piece(rng, side, max(log_uniform(rng, 0.5, 4), 1), scale=pick(rng, (1, 0.7)))
    return detailed_piece(rng, side)


def face(rng: Random, side: int) -> Pixels:
    """In its own colours, lighter or darker, as colour helps to know skin."""
    piece = any_piece(rng, side, pick(rng, (1, 1, rng.uniform(1, 1.6))), "faces",
                      pick(rng, (1, 1, 0.7)))
    if chance(rng, 0.5):
        piece = sharpen(piece, rng.uniform(0.6, 1.5), rng.uniform(0.2, 1.2))
    return floats(np.clip(piece, 0, 1) ** log_uniform(rng, 0.75, 1.5) * rng.uniform(0.7, 1.05))


def material(rng: Random, side: int) -> Pixels:
    """Cloth, stone or bark, often in another colour and under uneven light."""
    piece = any_piece(rng, side, pick(rng, (1, 1, log_uniform(rng, 1, 2.5))), "materials",
                      pick(rng, (1, 1, 0.7, 0.5)))
    if chance(rng, 0.5):
        relief = piece / (floats(cv2.mean(piece)[:3]) + 0.02) - 1
        piece = plain(rng, side) * (1 + relief * log_uniform(rng, 0.3, 1.5))
    return floats(piece)


def defocused(rng: Random, side: int) -> Pixels:
    """A backdrop of strong, often dark colours, in which noise changes within a few cells."""
    small = blur(any_piece(rng, 64, scale=pick(rng, (1, 0.5, 0.25))), log_uniform(rng, 1, 4))
    small = grey(small) + (small - grey(small)) * rng.uniform(1, 3)
    return resize(np.clip(small, 0.01, 1) ** rng.uniform(1, 1.8), side)


def random_colour(rng: Random) -> list[float]:
    level = rng.random()
    return [float(level + (rng.random() - level) * rng.random() ** 0.5) for _ in range(3)]


def lettering(rng: Random, side: int) -> Pixels:
    """The coverage of a few lines of text."""
    ink = np.zeros((side, side), np.uint8)
    size, font = log_uniform(rng, 0.3, 2.5), int(rng.integers(8))
    x, y = (int(value) for value in rng.integers(-side // 4, side, 2))
    for line in range(rng.integers(1, 12)):
        text = "".join(map(chr, rng.integers(40, 123, rng.integers(4, 30))))
        cv2.putText(ink, text, (x, y + round(32 * size * line)), font, size, 255,
                    max(round(size * rng.uniform(1, 3)), 1), cv2.LINE_AA)
    return floats(ink)[..., None] / 255


def shape(rng: Random, side: int) -> Pixels:
    """The coverage of a polygon, a box or an ellipse."""
    ink = np.zeros((side, side), np.uint8)
    corners = rng.integers(-side // 3, side * 4 // 3, (rng.integers(3, 6), 2)).astype(np.int32)
    if chance(rng, 0.4):
        cv2.fillPoly(ink, [corners], 255, cv2.LINE_AA)
    elif chance(rng, 0.5):
        cv2.rectangle(ink, corners[0].tolist(), corners[1].tolist(), 255, -1)
    else:
        cv2.ellipse(ink, corners[0].tolist(), rng.integers(2, side // 2, 2).tolist(),
                    rng.uniform(0, 180), 0, 360, 255, -1, cv2.LINE_AA)
    return floats(ink)[..., None] / 255


def stripes(rng: Random, side: int) -> Pixels:
    """Boards, blinds and ripples, which are often level and must not be taken for banding."""
    angle = pick(rng, (0, np.pi / 2, rng.uniform(0, np.pi))) + rng.normal(0, 0.02)
    y, x = np.mgrid[:side, :side]
    across = x * np.cos(angle) + y * np.sin(angle) + smooth_field(rng, side, 3)[..., 0] * 2
    wave = np.sin(across * 2 * np.pi / log_uniform(rng, 3, 40)) - rng.uniform(0, 0.9)
    return floats(np.clip(wave * rng.uniform(0.5, 3), 0, 1))[..., None] * shape(rng, side)


def points(rng: Random, side: int) -> Pixels:
    """Stars and glints."""
    spikes = (rng.random((side, side, 1)) < log_uniform(rng, 2e-4, 5e-3)) * rng.random(
        (side, side, 1)) ** 2
    sigma = rng.uniform(0.6, 1.6)
    return floats(np.minimum(blur(floats(spikes), sigma) * 6 * sigma**2, 1))


def texture(rng: Random, side: int) -> Pixels:
    """A factor around 1, from a photo of a surface: stone, cloth or foliage, seen at any angle."""
    source = any_piece(rng, side, 1, pick(rng, ("materials", "materials", "photos")),
                       pick(rng, (1, 0.7, 0.5, 0.25)))
    angle = rng.uniform(0, np.pi)
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    warp = np.column_stack([turn * [1, log_uniform(rng, 0.4, 1.5)], rng.uniform(0, 500, 2)])
    piece = cv2.warpAffine(floats(source[..., 1]), warp, (side, side), flags=cv2.INTER_CUBIC,
                           borderMode=cv2.BORDER_REFLECT)[..., None]
    detail = piece - blur(piece, log_uniform(rng, 1, 8))
    detail *= log_uniform(rng, 0.03, 0.35) / (detail.std() + 0.003)
    tint = 1 + normal(rng, 3) * rng.uniform(0, 0.25)
    return floats(np.maximum(1 + detail * np.exp(smooth_field(rng, side, 5) / 2) * tint, 0))


def plain(rng: Random, side: int) -> Pixels:
    shading = 1 + smooth_field(rng, side, 2) * rng.uniform(0, 0.3)
    return transform(shading, floats(random_colour(rng))[:, None])


def grit(rng: Random, side: int) -> Pixels:
    """Gravel, sand and asphalt. Only the rest of a picture can tell these from grain."""
    size = log_uniform(rng, 0.3, 1.5)
    stones = blur(normal(rng, side, side, 1), size)
    if chance(rng, 0.4):
        stones = sharpen(stones, 2 * size, rng.uniform(0, 3))
    if chance(rng, 0.4):
        stones = stones + blur(normal(rng, side, side, 3), size) * rng.uniform(0, 0.35)
    ground = plain(rng, side)
    ground = grey(ground) + (ground - grey(ground)) * rng.random()
    return floats(ground * (1 + stones * (log_uniform(rng, 0.04, 0.3) / float(stones.std()))))


def bars(rng: Random, side: int) -> Pixels:
    """The coverage of branches, wires or a pylon."""
    ink = np.zeros((side, side), np.uint8)
    centre, spread = rng.integers(side, size=2), side * rng.uniform(0.2, 0.7)
    thickest = log_uniform(rng, 2, 16)
    for _ in range(round(log_uniform(rng, 8, 90))):
        ends = (centre + rng.normal(0, spread, (2, 2))).astype(int).tolist()
        cv2.line(ink, *ends, 255, round(log_uniform(rng, 1, thickest)), cv2.LINE_AA)
    return blur(floats(ink)[..., None] / 255, rng.uniform(0.4, 1.2))


def horizon(rng: Random, side: int) -> Pixels:
    """The coverage of what lies to one side of a nearly straight line."""
    edge = side * rng.uniform(0.15, 0.85) + np.arange(side) * rng.normal(0, 0.1)
    return floats(np.rot90(np.clip(np.arange(side)[:, None] - edge, 0, 1),
                           int(rng.integers(4))))[..., None]


def silhouette(rng: Random, side: int) -> Pixels:
    sky = pick(rng, (plain, plain, defocused))(rng, side)
    if chance(rng, 0.3):
        sky = sky + points(rng, side)
    cover = np.maximum(bars(rng, side), shape(rng, side) * chance(rng, 0.5))
    return floats(sky + (rng.uniform(0, 0.1) ** 1.3 - sky) * cover)


def drawing(rng: Random, side: int) -> Pixels:
    return any_piece(rng, side, 1, pick(rng, ("artwork", "artwork", "screens")))


def relit(rng: Random, scene: Pixels) -> Pixels:
    if chance(rng, 0.4):
        scene = scene[..., rng.permutation(3)]
    flat = grey(scene)
    scene = flat + (scene - flat) * rng.uniform(0.3, 1.3)
    scene = np.maximum(transform(scene, np.diag(np.exp(normal(rng, 3) * 0.08))), 0)
    exposure = log_uniform(rng, 0.12, 1) if chance(rng, 0.3) else rng.uniform(0.8, 1.25)
    return floats(scene ** log_uniform(rng, 0.7, 1.4) * exposure)


def photo(rng: Random, side: int) -> Pixels:
    """Mostly as detailed and as bright as a sharp snapshot, and with nothing drawn in."""
    picture = np.clip(pick(rng, (photo_piece, detailed_piece, detailed_piece))(rng, side), 0, 1)
    if chance(rng, 0.4):
        picture = picture[..., rng.permutation(3)]
    picture = picture + (grey(picture) - picture) * rng.uniform(0, 0.7)
    if chance(rng, 0.6):
        usual = np.log(np.clip(picture.mean(), 0.05, 0.9))
        picture = picture ** float(np.log(rng.uniform(0.25, 0.65)) / usual)
    if chance(rng, 0.25):
        picture = blur(picture, rng.uniform(0.4, 1.2))
    elif chance(rng, 0.4):
        picture = sharpen(picture, rng.uniform(0.5, 1), rng.uniform(0.2, 0.8))
    return floats(np.clip(picture, 0, 1))


def thicket(rng: Random, side: int) -> Pixels:
    """Foliage or rubble from edge to edge: detail of high contrast, with no plain part."""
    pieces = [detailed_piece(rng, side) for _ in range(3)]
    picture = max(pieces, key=lambda piece: float(np.median(np.abs(np.diff(piece[::8, :, 1])))))
    if chance(rng, 0.4):
        picture = picture * texture(rng, side)
    return floats(np.clip(sharpen(picture, rng.uniform(0.6, 2), rng.uniform(0, 0.8)), 0, 1))


def scene(rng: Random, side: int) -> Pixels:
    start = pick(rng, [photo_piece] * 13 + [plain, plain, material, material, material, defocused,
                                            defocused, silhouette, drawing])
    picture = start(rng, side)
    for _ in range(pick(rng, (0, 0, 0, 1, 2, 4, 8))):
        cover = pick(rng, (shape, shape, shape, shape, lettering, lettering, stripes, points))
        filling = photo_piece if cover is shape and chance(rng, 0.4) else plain
        paint = filling(rng, side)
        if cover is shape and chance(rng, 0.3):
            paint = paint * texture(rng, side)
        picture = picture + (paint - picture) * cover(rng, side)
    if chance(rng, 0.25):
        # On the parts that have one range of colours, as if they were one material.
        likeness = blur(transform(picture, [normal(rng, 3)]), 2)[..., None]
        edge = np.quantile(likeness[::8, ::8], rng.uniform(0.1, 0.7))
        covered = np.clip((likeness - edge) * 50, 0, 1)
        picture = picture * (1 + (texture(rng, side) - 1) * covered)
    picture = relit(rng, picture)
    if chance(rng, 0.3):
        # Most cameras and scanners resolve less colour than brightness.
        luma = grey(picture)
        picture = luma + blur(picture - luma, rng.uniform(0.6, 1.5))
    if chance(rng, 0.3):
        picture = blur(picture, log_uniform(rng, 0.4, 2))
    elif chance(rng, 0.5):
        picture = sharpen(picture, rng.uniform(0.5, 1.2), rng.uniform(0.2, 1.2))
    return floats(np.clip(picture, 0, 1))
