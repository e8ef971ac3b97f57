"""The preparation of a user's photos and logo for print."""

import io

from PIL import Image, ImageOps

FORMATS = ("PNG", "JPEG")
UNREADABLE = (OSError, ValueError, SyntaxError, Image.DecompressionBombError)
_BOX_IN = (6.0, 3.5)
_MOST_DPI, _LEAST_DPI = 250, 96


def for_print(content: bytes, as_png: bool) -> bytes:
    """Returns a photo upright, on white, no larger than it will be shown, and with no metadata but its resolution."""
    with Image.open(io.BytesIO(content), formats=FORMATS) as original:
        picture = ImageOps.exif_transpose(original)
    if picture.mode.startswith("I"):  # 16 bits, which `convert` would clip to white
        picture = picture.point(lambda level: level / 257).convert("L")
    picture = picture.convert("RGBA")
    picture.thumbnail((_BOX_IN[0] * _MOST_DPI, _BOX_IN[1] * _MOST_DPI), Image.Resampling.LANCZOS)
    bare = Image.new("RGB", picture.size, "white")
    bare.paste(picture, mask=picture)
    dpi = round(max(bare.width / _BOX_IN[0], bare.height / _BOX_IN[1], _LEAST_DPI))
    saved = io.BytesIO()
    bare.save(saved, "PNG" if as_png else "JPEG", dpi=(dpi, dpi), quality=88)
    return saved.getvalue()


def upright_logo(content: bytes) -> tuple[bytes, tuple[int, int], bool]:
    """Returns the logo for Word, turned as Typst would turn it, its size in pixels, and whether it was CMYK.

    A CMYK logo is converted to RGB, since python-docx cannot read it.
    """
    with Image.open(io.BytesIO(content), formats=FORMATS) as original:
        picture = ImageOps.exif_transpose(original)
        if original.format == "PNG" and not original.getexif():
            return content, picture.size, False
    saved = io.BytesIO()
    if original.format == "PNG":
        picture.save(saved, "PNG")
    else:
        picture.convert("RGB").save(saved, "JPEG", quality=95)
    return saved.getvalue(), picture.size, picture.mode == "CMYK"
