"""Logos and photographs share one decoder. The pictures and profiles are made here."""

import io
import itertools
import struct
import zlib

import pytest
from PIL import Image

from menisco.orders import photos
from menisco.records.laboratory import images

D50 = (0.9642, 1.0, 0.8249)
either = pytest.mark.parametrize("stored", [images.as_png, photos.as_jpeg])


def centre(stored, upload):
    with Image.open(io.BytesIO(stored(upload))) as picture:
        assert picture.mode == "RGB" and "icc_profile" not in picture.info
        return picture.getpixel((8, 8))


def png_of_16_bits(colour_type, samples, transparent=()):
    def chunk(kind, body):
        return (
            struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))
        )

    def packed(values):
        return struct.pack(f">{len(values)}H", *values)

    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">2I5B", 16, 16, 16, colour_type, 0, 0, 0))
        + (chunk(b"tRNS", packed(transparent)) if transparent else b"")
        + chunk(b"IDAT", zlib.compress((b"\0" + packed(samples) * 16) * 16))
        + chunk(b"IEND", b"")
    )


@either
@pytest.mark.parametrize(
    ("upload", "expected"),
    [
        (png_of_16_bits(0, [0x4040]), (64, 64, 64)),
        (png_of_16_bits(0, [0x4040], transparent=[0x4040]), (255, 255, 255)),
        (png_of_16_bits(4, [0x4040, 0xFFFF]), (64, 64, 64)),
        (png_of_16_bits(4, [0, 0x8080]), (127, 127, 127)),
        (png_of_16_bits(2, [0x1010, 0x8080, 0xC0C0]), (16, 128, 192)),
        (png_of_16_bits(2, [0, 0, 0], transparent=[0, 0, 0]), (255, 255, 255)),
        (png_of_16_bits(6, [0x1010, 0x8080, 0xC0C0, 0xFFFF]), (16, 128, 192)),
    ],
    ids=range(7),
)
def test_a_png_of_16_bits_keeps_its_tones(stored, upload, expected):
    assert centre(stored, upload) == pytest.approx(expected, abs=2)


def fixed(*numbers):
    return struct.pack(f">{len(numbers)}i", *(round(each * 65536) for each in numbers))


def profile(device, space, connection, tags):
    """An ICC profile of version 2, with only the tags that a conversion needs."""
    tags = {b"wtpt": b"XYZ \0\0\0\0" + fixed(*D50)} | tags
    table, bodies, start = struct.pack(">I", len(tags)), b"", 132 + 12 * len(tags)
    for name, body in tags.items():
        table += name + struct.pack(">2I", start + len(bodies), len(body))
        bodies += body + bytes(-len(body) % 4)
    header = struct.pack(">I4xI", start + len(bodies), 0x02100000) + device + space + connection
    return (
        (header + bytes(12) + b"acsp" + bytes(28) + fixed(*D50)).ljust(128, b"\0") + table + bodies
    )


def press_profile():
    """A press whose cyan is L*a*b* (55, −20, −25), far from the screen's own cyan."""

    def lab(cyan, *others):
        light, a, b = (0, 0, 0) if any(others) else (55, -20, -25) if cyan else (100, 0, 0)
        return bytes([round(light * 2.55), a + 128, b + 128])

    grid = b"".join(itertools.starmap(lab, itertools.product((0, 1), repeat=4)))
    ramp, identity = bytes(range(256)), fixed(1, 0, 0, 0, 1, 0, 0, 0, 1)
    table = b"mft1" + bytes([0, 0, 0, 0, 4, 3, 2, 0]) + identity + ramp * 4 + grid + ramp * 3
    return profile(b"prtr", b"CMYK", b"Lab ", {b"A2B0": table})


def saved(mode, colour, kind, icc_profile):
    Image.new(mode, (16, 16), colour).save(file := io.BytesIO(), kind, icc_profile=icc_profile)
    return file.getvalue()


def in_srgb(light, a, b):
    """By the formulas of CIELAB and sRGB, with the matrix adapted to D50."""
    y = (light + 16) / 116
    xyz = [white * f**3 for white, f in zip(D50, (y + a / 500, y, y - b / 200), strict=True)]
    matrix = ((3.1339, -1.6169, -0.4906), (-0.9788, 1.9161, 0.0335), (0.0719, -0.2290, 1.4052))
    linear = (sum(m * each for m, each in zip(row, xyz, strict=True)) for row in matrix)
    return tuple(255 * (1.055 * each ** (1 / 2.4) - 0.055) for each in linear)


@either
def test_a_cmyk_jpeg_is_converted_by_its_profile(stored):
    cyan, paper = (saved("CMYK", (c, 0, 0, 0), "JPEG", press_profile()) for c in (255, 0))
    assert centre(stored, cyan) == pytest.approx(in_srgb(55, -20, -25), abs=3)
    assert centre(stored, paper) == pytest.approx((255, 255, 255), abs=1)


@pytest.mark.parametrize("unfit", [None, b"spoilt", press_profile()[:300]], ids=range(3))
def test_without_a_usable_profile_inks_are_taken_as_pure(unfit):
    upload = saved("CMYK", (255, 0, 0, 0), "JPEG", unfit)
    assert centre(images.as_png, upload) == pytest.approx((0, 255, 255), abs=2)


def test_other_profiles_are_applied_too_and_transparency_is_kept():
    linear = profile(b"mntr", b"GRAY", b"XYZ ", {b"kTRC": b"curv" + bytes(8)})
    for mode, colour, tone in (("L", 128, 188), ("I;16", 0x8080, 188), ("LA", (128, 0), 255)):
        found = centre(images.as_png, saved(mode, colour, "PNG", linear))
        assert found == pytest.approx((tone,) * 3, abs=1), mode
    assert centre(images.as_png, saved("RGB", (9, 99, 199), "PNG", press_profile())) == (9, 99, 199)
