"""Converts three of our pictures as a Pillow script would. Run it in this folder; it needs rsvg-convert."""
import io
import subprocess

from PIL import Image

for name, size in ("still-life.png", (128, 64)), ("robot.svg", (32, 32)), ("alarm.svg", (16, 16)):
    stem, kind = name.split(".")
    file = "../" + name
    if kind == "svg":
        file = io.BytesIO(subprocess.check_output(["rsvg-convert", "-w", "448", file]))
    picture = Image.open(file).convert("RGBA")
    picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    picture.resize((size[0] * 128 // size[1], 128), Image.LANCZOS).save(stem + "-source.png", optimize=True)
    picture.thumbnail(size)
    picture.convert("1").save(stem + ".png", optimize=True)
