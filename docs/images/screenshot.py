#!/usr/bin/python3
"""Draws the output of `tmux capture-pane -e -p` as a PNG.

usage: tmux capture-pane -e -p -N | screenshot.py OUT.png     (needs python3-pil and fonts-dejavu-core)
"""
import re
import sys

from PIL import Image, ImageDraw, ImageFont

WIDTH, HEIGHT = 9, 18
FONTS = [ImageFont.truetype(f"DejaVuSansMono{weight}.ttf", 15) for weight in ("", "-Bold")]
BRAILLE_FONT = ImageFont.truetype("DejaVuSans.ttf", 14)
PAPER, INK = (22, 24, 30), (216, 220, 228)
ANSI = [(0, 0, 0), (240, 90, 90), (130, 205, 110), (230, 195, 100), (90, 150, 240), (205, 130, 230), (90, 195, 215), INK]
BLOCKS = {"▀": (0, HEIGHT // 2), "▄": (HEIGHT // 2, HEIGHT), "█": (0, HEIGHT)}


def palette(index):
    if index < 16:
        return ANSI[index % 8]
    if index >= 232:
        return (8 + 10 * (index - 232),) * 3
    return tuple(step and 55 + 40 * step for step in ((index - 16) // 36, (index - 16) // 6 % 6, (index - 16) % 6))


def apply(style, codes):
    while codes:
        code = codes.pop(0)
        side = "ink" if code // 10 in (3, 9) else "paper"
        if code == 0:
            style.clear()
        elif code < 30:
            style[code] = True
        elif code in (38, 48):
            style[side] = palette(codes.pop(0)) if codes.pop(0) == 5 else (codes.pop(0), codes.pop(0), codes.pop(0))
        elif code in (39, 49):
            style.pop(side, None)
        else:
            style[side] = ANSI[code % 10]


def draw_cell(draw, x, y, glyph, style):
    ink, paper = style.get("ink", INK), style.get("paper", PAPER)
    if style.get(2):
        ink = tuple((3 * a + 2 * b) // 5 for a, b in zip(ink, paper))
    if style.get(7):
        ink, paper = paper, ink
    draw.rectangle((x, y, x + WIDTH - 1, y + HEIGHT - 1), paper)
    if glyph in BLOCKS:
        draw.rectangle((x, y + BLOCKS[glyph][0], x + WIDTH - 1, y + BLOCKS[glyph][1] - 1), ink)
    else:
        draw.text((x, y), glyph, ink, BRAILLE_FONT if "⠀" <= glyph <= "⣿" else FONTS[style.get(1, False)])


def main():
    escape = re.compile(r"\x1b\[([\d;]*)m")
    lines = sys.stdin.read().splitlines()
    columns = max(len(escape.sub("", line)) for line in lines)
    image = Image.new("RGB", (columns * WIDTH, len(lines) * HEIGHT), PAPER)
    draw, style = ImageDraw.Draw(image), {}
    for row, line in enumerate(lines):
        column = 0
        for index, piece in enumerate(escape.split(line)):
            if index % 2:
                apply(style, [int(code or 0) for code in piece.split(";")])
                continue
            for glyph in piece:
                draw_cell(draw, column * WIDTH, row * HEIGHT, glyph, style)
                column += 1
    image.save(sys.argv[1], optimize=True)


main()
