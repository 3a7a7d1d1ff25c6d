"""Making small pictures, PDFs and recordings to upload."""

import struct
import wave
import zlib
from io import BytesIO

from PIL import ExifTags, Image

RED, BLUE = (220, 30, 30), (30, 30, 220)
XMP_WITH_POSITION = (
    b'<x:xmpmeta xmlns:x="adobe:ns:meta/">'
    b'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
    b'<rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/"'
    b' exif:GPSLatitude="53,49.8N" exif:GPSLongitude="1,57.3W"/></rdf:RDF></x:xmpmeta>'
)


def picture(
    format: str = "JPEG",
    size: tuple[int, int] = (64, 48),
    *,
    colour: tuple[int, int, int] = BLUE,
    orientation: int = 1,
    gps: bool = False,
    **options: object,
) -> bytes:
    """A JPEG, PNG, WEBP, GIF, TIFF or HEIC whose top left quarter, as stored, is red."""
    image = Image.new("RGB", size, colour)
    image.paste(RED, (0, 0, size[0] // 2, size[1] // 2))
    exif = Image.Exif()
    if orientation != 1:
        exif[ExifTags.Base.Orientation] = orientation
    if gps:
        exif[ExifTags.IFD.GPSInfo] = {1: "N", 2: (53.0, 49.0, 48.0), 3: "W", 4: (1.0, 57.0, 18.0)}
    if exif:
        options["exif"] = exif.tobytes()
    return saved(image, format, **options)


def saved(image: Image.Image, format: str, **options: object) -> bytes:
    written = BytesIO()
    if format == "HEIC":
        import pillow_heif

        pillow_heif.from_pillow(image).save(written, **options)
    else:
        image.save(written, format, **options)
    return written.getvalue()


def opened(content: bytes) -> Image.Image:
    return Image.open(BytesIO(content))


def huge_png(width: int = 20_000, height: int = 20_000) -> bytes:
    """A whole, valid PNG of very many pixels, in some kilobytes."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + zlib.crc32(kind + data).to_bytes(4)

    header = struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0)
    rows = zlib.compress(bytes(1 + (width + 7) // 8) * height, 1)
    return (
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")
    )


def pdf(*pages: str, size: tuple[int, int] = (595, 842)) -> bytes:
    """A PDF with one page for each text, which may have several lines of Latin letters."""
    pages = pages or ("",)
    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    for text in pages:
        lines = " ".join(f"<{line.encode('cp1252').hex()}> Tj T*" for line in text.splitlines())
        stream = f"BT /F1 12 Tf 14 TL 20 {size[1] - 30} Td {lines} ET"
        objects += [
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {size[0]} {size[1]}]"
            f" /Resources << /Font << /F1 3 0 R >> >> /Contents {len(objects) + 2} 0 R >>",
            f"<< /Length {len(stream)} >>\nstream\n{stream}\nendstream",
        ]
    body, table = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{content}\nendobj\n"
    count = len(objects) + 1
    trailer = f"trailer\n<< /Size {count} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n"
    return f"{body}xref\n0 {count}\n{table}{trailer}".encode()


def wav(seconds: float = 0.1) -> bytes:
    written = BytesIO()
    with wave.open(written, "wb") as sound:
        sound.setparams((1, 1, 8_000, 0, "NONE", ""))
        sound.writeframes(bytes(96 + step % 64 for step in range(int(8_000 * seconds))))
    return written.getvalue()
