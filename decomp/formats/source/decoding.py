"""From bytes in any encoding to UTF-8, without the differences that nobody sees."""

import codecs
import re
import unicodedata
from collections.abc import Iterator

from decomp.errors import InputError
from decomp.formats.options import spell
from decomp.formats.problems import Doubt, LineError
from decomp.formats.source import limits

_BYTE_ORDER_MARKS = {  # UTF-32 first, since one of its marks begins like UTF-16's
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = ("cp1251", "cp1250", "cp932", "gb18030", "latin-1")
_BINARY = {
    b"\x28\xb5\x2f\xfd": "packed with zstd",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\xd0\xcf\x11\xe0": "an xls workbook or another old Office file",
    b"\x89HDF": "an HDF5 file",
    b"PAR1\x15": "a Parquet file",
    b"ARROW1\0": "an Arrow file",
    b"\x93NUMPY": "a NumPy array",
    b"X\n\0\0\0": "an R object",
    b"SQLite format 3\0": "an SQLite database",
    b"%PDF-": "a PDF document",
}
_SAVE = "save it as text, plain or packed with gzip, bzip2 or xz"
_GLIMPSE = 4096
_PIECE = 2**20
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SPACE_LIKE = "\xa0\u2007\u2009\u202f\u3000"
_INVISIBLE = "\ufeff\u200b"


def decoded(data: bytes, encoding: str | None, notes: list[str], doubts: list[Doubt]) -> bytes:
    """`data` as UTF-8, every line ended by a line feed. Text that is so already is not copied."""
    for mark, what in _BINARY.items():
        if data.startswith(mark):
            raise InputError(f"is {what}, which is not read; {_SAVE}")
    data = _as_utf8(data, encoding, notes, doubts).removeprefix(codecs.BOM_UTF8)
    data = data.removesuffix(b"\x1a")
    if b"\0" in data or _CONTROL.search(data, 0, _GLIMPSE):
        raise InputError(f"is binary, not text; {_SAVE}")
    if b"\r" in data:
        data = re.sub(rb"\r(?!\r?\n)", b"\n", data).replace(b"\r", b"")
    if not data or data.isspace():
        raise InputError("is empty")
    data += b"" if data.endswith(b"\n") else b"\n"
    _check_line_lengths(data)
    return data


def is_unicode(data: bytes) -> bool:
    """Whether `data` has a byte-order mark, or is UTF-8 and could not be UTF-16."""
    return data.startswith((*_BYTE_ORDER_MARKS,)) or (b"\0" not in data and _is_utf8(data))


def evened(data: bytes) -> bytes:
    """Decoded `data` with one kind of space, accents on their letters, and no code fence."""
    if not data.isascii():
        data = b"".join(piece if piece.isascii() else _evened(piece) for piece in _pieces(data))
    data = data.replace(b"\f", b" ").replace(b"\v", b" ")
    return re.sub(rb"(?m)^```\w* *$", b"", data) if data.startswith(b"```") else data


def _evened(piece: bytes) -> bytes:
    text = piece.decode()
    for character in _INVISIBLE:
        text = text.replace(character, "")
    text = unicodedata.normalize("NFC", text)
    for character in _SPACE_LIKE:
        text = text.replace(character, " ")
    return text.encode()


def _pieces(data: bytes) -> Iterator[bytes]:
    """Whole lines at a time, so that a large file is never held as a string too."""
    begin = 0
    while begin < len(data):
        end = data.find(b"\n", begin + _PIECE) + 1 or len(data)
        yield data[begin:end]
        begin = end


def _as_utf8(data: bytes, given: str | None, notes: list[str], doubts: list[Doubt]) -> bytes:
    encoding = given or _marked_encoding(data)
    if encoding is None and _CONTROL.search(data, 0, _GLIMPSE):
        raise InputError(f"is binary, not text; {_SAVE}")
    if encoding in (None, "utf-8") and _is_utf8(data):
        return data
    try:
        recoded = data.decode(encoding or "utf-8").encode()  # which stops half a surrogate pair
    except (LookupError, ValueError) as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if encoding or not _is_western(data):
            pages = [{"encoding": page} for page in _CODE_PAGES if given or not encoding]
            cause = f"the text is not {encoding or 'UTF-8'}, and only you can know its code page"
            raise LineError(line, cause, *pages) from None
        doubt = (
            f"line {line} is not UTF-8, so the file was read as Windows-1252; "
            f"if names look wrong, give its {spell('encoding')}"
        )
        doubts.append(Doubt(doubt))
        return data.decode("cp1252").encode()
    notes.append(f"in {encoding}")
    return recoded


def _marked_encoding(data: bytes) -> str | None:
    """The encoding that the first bytes declare or betray."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:_GLIMPSE]
    for encoding, low, high in ("utf-16-le", 0, 1), ("utf-16-be", 1, 0):
        if head[high::2].count(0) > len(head) / 4 + head[low::2].count(0) * 4:
            return encoding
    declared = re.match(rb"<\?xml[^>]*encoding=.((?:iso|windows)[\w-]+)", head, re.IGNORECASE)
    return declared[1].decode() if declared and not _is_utf8(data) else None


def _is_utf8(data: bytes) -> bool:
    pieces = (piece for piece in _pieces(data) if not piece.isascii())
    return all(len(piece.decode(errors="ignore").encode()) == len(piece) for piece in pieces)


def _is_western(data: bytes) -> bool:
    """Whether accents stand singly among ASCII letters, and none of them is UTF-8."""
    foreign = re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data)
    return not foreign and data.decode(errors="ignore").isascii()


def _check_line_lengths(data: bytes) -> None:
    begin = 0
    while begin < len(data):
        end = data.rfind(b"\n", begin, begin + limits.MAX_LINE + 1)
        if end < 0:
            raise LineError(
                data.count(b"\n", 0, begin) + 1,
                f"the line is longer than the limit of {limits.MAX_LINE:,} bytes",
            )
        begin = end + 1
