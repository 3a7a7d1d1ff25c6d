"""The shades of a site's own colour. Each is made as dark or light as its text needs."""

import colorsys

from accounts.site import STANDARD_COLOUR

# These stand in static/css/tokens.css: the dimmest text on the header, and the least helpful
# ground for a link in each scheme.
_GILT = "#dfbd72"
_LIGHT_GROUND = "#f0ebdf"
_DARK_GROUND = "#272d2a"
_STEP = 0.005
# Pure colours glare on a dark page.
_DARK_SATURATION = 0.6


def contrast(one: str, other: str) -> float:
    """The WCAG contrast ratio of two colours, from 1 to 21."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def shades(colour: str) -> tuple[dict[str, str], dict[str, str]]:
    """The tokens that follow the colour: for the light scheme, and for the dark one."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*_channels(colour))
    soft = min(saturation, _DARK_SATURATION)

    def shade(level: float, strength: float = saturation) -> str:
        channels = colorsys.hls_to_rgb(hue, min(max(level, 0), 1), strength)
        return "#" + "".join(f"{round(channel * 255):02x}" for channel in channels)

    def clear_of(ground: str, ratio: float, level: float, strength: float = saturation) -> float:
        step = _STEP if ground == _DARK_GROUND else -_STEP
        while contrast(shade(level, strength), ground) < ratio and 0 <= level <= 1:
            level += step
        return level

    raised = clear_of(_GILT, 4.6, min(lightness + 0.06, 1))
    accent = clear_of(_LIGHT_GROUND, 5.5, max(lightness, 0.28))
    dim = clear_of(_GILT, 6.5, min(raised, 0.2), soft)
    bright = clear_of(_DARK_GROUND, 7, 0.68, soft)
    light = {
        "cloth": shade(raised - 0.06),
        "cloth-raised": shade(raised),
        "cloth-line": shade(0.65, min(saturation, 0.2)),
        "on-cloth-muted": shade(0.86, min(saturation, 0.2)),
        "link": shade(accent),
        "accent": shade(accent),
        "accent-hover": shade(accent - 0.07),
    }
    dark = {
        "cloth": shade(dim - 0.06, soft),
        "cloth-raised": shade(dim, soft),
        "link": shade(bright, soft),
        "accent": shade(bright, soft),
        "accent-hover": shade(bright + 0.08, soft),
        "on-accent": shade(0.08, soft),
    }
    return light, dark


def stylesheet(colour: str) -> str:
    """CSS to follow tokens.css. The standard colour needs none."""
    if colour in ("", STANDARD_COLOUR):
        return ""
    light, dark = (
        " ".join(f"--{name}: {value};" for name, value in tokens.items())
        for tokens in shades(colour)
    )
    return (
        f"/* Shades of {colour}. */\n:root {{ {light} }}\n"
        f"@media screen and (prefers-color-scheme: dark) {{ :root {{ {dark} }} }}\n"
    )


def _channels(colour: str) -> tuple[float, float, float]:
    red, green, blue = bytes.fromhex(colour[1:])
    return red / 255, green / 255, blue / 255


def _luminance(colour: str) -> float:
    red, green, blue = (
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in _channels(colour)
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
