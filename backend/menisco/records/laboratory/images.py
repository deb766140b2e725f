"""Uploaded logos and symbols."""

import io

from PIL import Image, ImageOps

from menisco.core.errors import Refusal, TooLarge

MOST_MEGAPIXELS = 25
LONGEST_SIDE = 900


def as_png(upload: bytes) -> bytes:
    """Decode and encode again, so that only pixels are kept, at a size fit for a letterhead."""
    too_large = TooLarge("image-too-large", megapixels=MOST_MEGAPIXELS)
    try:
        with Image.open(io.BytesIO(upload), formats=("PNG", "JPEG", "WEBP")) as opened:
            if opened.width * opened.height > MOST_MEGAPIXELS * 10**6:
                raise too_large
            image = ImageOps.exif_transpose(opened).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise Refusal("image-unreadable") from None
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    page = Image.new("RGB", image.size, "white")
    page.paste(image, mask=image)
    encoded = io.BytesIO()
    page.save(encoded, "PNG")
    return encoded.getvalue()
