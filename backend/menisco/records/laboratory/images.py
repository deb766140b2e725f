"""Uploaded pictures."""

import io
from contextlib import suppress

import numpy as np
from PIL import Image, ImageCms, ImageOps

from menisco.core.errors import Refusal, TooLarge

MOST_MEGAPIXELS = 25
LONGEST_SIDE = 900


def as_png(upload: bytes) -> bytes:
    """Decode and encode again, so that only pixels are kept, at a size fit for a letterhead."""
    encoded = io.BytesIO()
    decoded(upload, LONGEST_SIDE).save(encoded, "PNG")
    return encoded.getvalue()


def decoded(upload: bytes, longest_side: int) -> Image.Image:
    """Upright, in sRGB, on white, and no larger than asked."""
    too_large = TooLarge("image-too-large", megapixels=MOST_MEGAPIXELS)
    try:
        with Image.open(io.BytesIO(upload), formats=("PNG", "JPEG", "WEBP")) as opened:
            # A JPEG can be decoded at a fraction of its size, so a phone's largest one fits.
            opened.draft(None, (longest_side, longest_side))
            if opened.width * opened.height > MOST_MEGAPIXELS * 10**6:
                raise too_large
            profile = opened.info.get("icc_profile")
            image = _in_eight_bits(ImageOps.exif_transpose(opened))
            # Inks have no transparency, and must stay inks until their profile is applied.
            space = "CMYK" if image.mode == "CMYK" else Image.getmodebase(image.mode)
            image = image if space == "CMYK" else image.convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise Refusal("image-unreadable") from None
    image.thumbnail((longest_side, longest_side))
    page = Image.new("RGB", image.size, "white")
    page.paste(_in_srgb(image, space, profile), mask=image if image.mode == "RGBA" else None)
    return page


def _in_srgb(image: Image.Image, space: str, profile: bytes | None) -> Image.Image:
    """By the file's own colour profile, which is not kept. One that is spoilt is ignored."""
    if profile:
        with suppress(ImageCms.PyCMSError, OSError):
            converted = ImageCms.profileToProfile(
                image.convert(space if space in ("CMYK", "L") else "RGB"),
                ImageCms.ImageCmsProfile(io.BytesIO(profile)),
                ImageCms.createProfile("sRGB"),
                # Bare paper then comes out white, and the darkest ink black.
                ImageCms.Intent.RELATIVE_COLORIMETRIC,
                outputMode="RGB",
                flags=ImageCms.Flags.BLACKPOINTCOMPENSATION,
            )
            return converted or image
    return image.convert("RGB")


def _in_eight_bits(image: Image.Image) -> Image.Image:
    """Pillow clips 16-bit grey at 255, which turns nearly all of it white."""
    if not image.mode.startswith("I"):
        return image
    levels = np.asarray(image)
    opaque = levels != image.info.get("transparency", -1)
    return Image.fromarray(np.where(opaque, levels >> 8, 255).astype(np.uint8))
