"""Six bells rung down the scale, made of sine waves."""

import math
import wave
from array import array
from io import BytesIO

_RATE = 8_000
_PITCHES = (659, 587, 523, 494, 440, 392)
# A bell's hum, prime, minor third and nominal: each one's pitch against the prime, and strength.
_PARTIALS = ((0.5, 0.5), (1, 0.8), (1.2, 0.5), (2, 1))


def peal() -> bytes:
    """About three seconds, as a WAV file."""
    gap, ring = _RATE // 3, _RATE * 3 // 2
    samples = array("h", [0]) * (gap * (len(_PITCHES) - 1) + ring)
    for bell, pitch in enumerate(_PITCHES):
        for step in range(ring):
            angle = math.tau * pitch * step / _RATE
            level = sum(strength * math.sin(angle * ratio) for ratio, strength in _PARTIALS)
            samples[bell * gap + step] += round(4_000 * level * (1 - step / ring) ** 3)
    written = BytesIO()
    with wave.open(written, "wb") as sound:
        sound.setparams((1, 2, _RATE, 0, "NONE", ""))
        sound.writeframes(samples.tobytes())
    return written.getvalue()
