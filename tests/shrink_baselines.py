"""Store new baseline images with a small palette, which keeps the repository light."""

from pathlib import Path

from PIL import Image

for file in (Path(__file__).parent / "baseline").glob("*.png"):
    image = Image.open(file)
    if image.mode != "P":
        image = image.convert("RGB")
        grey = image.convert("L").convert("RGB").tobytes() == image.tobytes()
        if grey:
            image = image.point(lambda level: 8 * round((level + 1) / 8) - 1 if level > 3 else 0)
        image.quantize(33 if grey else 128, Image.Quantize.MAXCOVERAGE, kmeans=1).save(file, optimize=True)
