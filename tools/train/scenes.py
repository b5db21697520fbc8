"""Clean scenes: pieces of photos, varied in scale, light and focus, with things drawn in."""

import cv2
import numpy as np

import pictures
from pixels import (Pixels, Random, blur, chance, floats, grey, log_uniform, normal, pick, resize,
                    sharpen, smooth_field, transform)


def any_piece(rng: Random, side: int, zoom: float, long_sides: tuple[int, ...]) -> Pixels:
    source = pictures.load(pick(rng, pictures.TRAINING), pick(rng, long_sides))
    size = round(side / zoom)
    y, x = (rng.integers(max(length - size, 0) + 1) for length in source.shape[:2])
    piece = source[y:y + size, x:x + size]
    piece = cv2.copyMakeBorder(piece, 0, size - piece.shape[0], 0, size - piece.shape[1],
                               cv2.BORDER_REFLECT)
    piece = np.rot90(piece, int(rng.integers(4)))
    return floats(piece) if size == side else resize(piece, side)


def detailed_piece(rng: Random, side: int) -> Pixels:
    """Wallpapers are mostly calm, and detail is what is hard to tell from damage."""
    pieces = [any_piece(rng, side, 1, (350, 500, 700, 900, 1200)) for _ in range(4)]
    return max(pieces, key=lambda piece: float(np.median(np.abs(np.diff(piece[::8, :, 1])))))


def photo_piece(rng: Random, side: int) -> Pixels:
    if chance(rng, 0.45):
        # Enlarged pieces stand for large frames, which have less detail than pixels.
        return any_piece(rng, side, max(log_uniform(rng, 0.5, 4), 1), (500, 700, 900, 1200))
    return detailed_piece(rng, side)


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
    if chance(rng, 0.5):
        source = pictures.load(pick(rng, pictures.TEXTURES), pick(rng, (128, 200, 300, 512)))
    else:
        source = photo_piece(rng, side)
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


def scene(rng: Random, side: int) -> Pixels:
    picture = plain(rng, side) if chance(rng, 0.1) else photo_piece(rng, side)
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
        material = np.clip((likeness - edge) * 50, 0, 1)
        picture = picture * (1 + (texture(rng, side) - 1) * material)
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
