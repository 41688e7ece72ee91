"""This module opens, unpacks and decodes every file that is read."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, TypeAlias

from symbreak.inputs.text.document import Document, Origin
from symbreak.reference.errors import InputError

Source: TypeAlias = str | os.PathLike[str]

_BLOCK = 1 << 16
_MAX_PACKINGS = 3
_UNPACKERS: dict[bytes, Callable[[io.BufferedReader], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_CONTAINERS = {
    rb"PK\x03\x04": "a zip archive or a workbook; extract the file, or save the sheet as CSV",
    rb"\xd0\xcf\x11\xe0": "an Office document; save the sheet as CSV",
    rb"\x28\xb5\x2f\xfd": "packed with zstd; unpack it first",
    rb"\d+ *\n(?:c.*\n)*p +(?:edge|col) ": "binary DIMACS; convert it to the text form first",
    rb"(?s).{257}ustar(?:\x00|  \x00)": "a tar archive; extract the file first",
}
# UTF-32 comes first because its little-endian mark starts with that of UTF-16. The last four
# patterns know a file without a mark by the zero bytes around its first character.
_WIDE_ENCODINGS = {
    rb"\xff\xfe\x00\x00|\x00\x00\xfe\xff": "utf-32",
    rb"\xff\xfe|\xfe\xff": "utf-16",
    rb"[^\x00]\x00\x00\x00": "utf-32-le",
    rb"\x00\x00\x00[^\x00]": "utf-32-be",
    rb"[^\x00]\x00": "utf-16-le",
    rb"\x00[^\x00]": "utf-16-be",
}
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w.-]+)")
_CONTROL_CHARACTERS = [chr(code) for code in range(32) if chr(code) not in "\t\n\v\f\r"]


def name_of(source: Source) -> str:
    """Return the name by which messages refer to the source."""
    return "standard input" if source == "-" else os.fspath(source)


def read_document(source: Source, origin: Origin) -> Document:
    """Read the whole text of a file, and turn every line end into a line feed."""
    limit = origin.options.max_unpacked_bytes
    data = bytearray()
    with _unpacked(source, origin) as stream:
        while block := stream.read(_BLOCK):
            data += block
            if len(data) > limit:
                raise origin.limit_error("bytes of unpacked content", "max_unpacked_bytes")
    text = _decode(data, origin).replace("\ufeff", "").removesuffix("\x1a")
    if "\r" in text:
        # Text-mode CSV writers on Windows end a line with two carriage returns and a line feed.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    document = Document(**vars(origin), text=text)
    _require_plain_text(document)
    return document


def stream_lines(source: Source, origin: Origin) -> Iterator[tuple[int, str]]:
    """Yield numbered lines, holding one in memory at a time. Undecodable bytes become U+FFFD."""
    limit = origin.options.max_line_length
    with _unpacked(source, origin) as stream:
        encoding = _stated_encoding(stream.peek(), origin) or "utf-8"
        text = io.TextIOWrapper(stream, encoding, errors="replace")
        try:
            for number, line in enumerate(iter(lambda: text.readline(limit + 1), ""), 1):
                if len(line) > limit and not line.endswith("\n"):
                    raise origin.limit_error("characters in a line", "max_line_length", number)
                yield number, line.replace("\ufeff", "")
        except UnicodeError as error:
            raise origin.error(f"not {encoding} text; check {origin.flag('encoding')}") from error


class _FullReads(io.RawIOBase):
    """This stream fills each request, so that `peek` sees a whole signature on a slow pipe too.

    Closing it leaves the stream below open, as standard input needs.
    """

    def __init__(self, stream: Any) -> None:
        self._stream = stream

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._stream.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


@contextmanager
def _unpacked(source: Source, origin: Origin) -> Iterator[io.BufferedReader]:
    """Open the source, and unpack it as its first bytes ask, whatever its name."""
    with ExitStack() as stack:
        try:
            below = _open(source, origin, stack)
            for _ in range(_MAX_PACKINGS + 1):
                stream: io.BufferedReader[Any] = io.BufferedReader(_FullReads(below))
                head = stream.peek()
                unpack = next((f for mark, f in _UNPACKERS.items() if re.match(mark, head)), None)
                if unpack is None:
                    break
                below = stack.enter_context(unpack(stream))
            else:
                raise origin.error(f"packed more than {_MAX_PACKINGS} times; unpack it first")
            for mark, description in _CONTAINERS.items():
                if re.match(mark, head):
                    raise origin.error(f"this is {description}")
            yield stream
        except EOFError as error:
            raise origin.error("the packed data is cut off; fetch the file again") from error
        except (OSError, zlib.error, lzma.LZMAError) as error:
            cause = getattr(error, "strerror", None) or f"the packed data is damaged ({error})"
            raise origin.error(f"cannot be read: {cause}") from error


def _open(source: Source, origin: Origin, stack: ExitStack) -> Any:
    if source == "-":
        if sys.stdin is None:
            raise origin.error("it is closed; name a file instead")
        return sys.stdin.buffer
    try:
        return stack.enter_context(Path(source).open("rb"))
    except ValueError as error:
        raise InputError(f"{os.fspath(source)!r} is not a file name") from error


def _stated_encoding(head: bytes, origin: Origin) -> str | None:
    """Return the encoding that the user or the file's first bytes give, if any."""
    encoding = origin.options.encoding
    if encoding is None:
        if head.startswith(codecs.BOM_UTF8):
            return "utf-8"
        for mark, wide in _WIDE_ENCODINGS.items():
            if re.match(mark, head):
                return wide
        declared = _XML_ENCODING.match(head)
        # A declaration that we could read as ASCII cannot be right about a wide encoding.
        if declared is None or declared[1].lower().startswith(b"utf"):
            return None
        encoding = declared[1].decode()
    try:
        "a".encode(encoding)
    except (LookupError, ValueError) as error:
        remedy = f"give {origin.flag('encoding')} a name such as utf-8 or cp1252"
        raise origin.error(f"unknown encoding {encoding!r}; {remedy}") from error
    return encoding


def _decode(data: bytearray, origin: Origin) -> str:
    stated = _stated_encoding(bytes(data[:256]), origin)
    encoding = stated or "utf-8"
    remedy = f"name its encoding with {origin.flag('encoding')}"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        failure = origin.error(f"byte 0x{data[error.start]:02x} is not {encoding}; {remedy}", line)
    except UnicodeError as error:
        raise origin.error(f"not {encoding} text; {remedy}") from error
    # Where UTF-8 is mixed with a code page, one name could be spelled in both and split in two.
    if stated or not data.decode("utf-8", "ignore").isascii():
        raise failure
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise failure from None
    origin.note(f"not UTF-8, so read as Windows-1252; if names look wrong, {remedy}")
    return text


def _require_plain_text(document: Document) -> None:
    text, limit = document.text, document.options.max_line_length
    for character in _CONTROL_CHARACTERS:
        if (offset := text.find(character)) >= 0:
            cause = f"the file is binary or damaged, or needs {document.flag('encoding')}"
            line = document.line_at(offset)
            raise document.error(f"control character 0x{ord(character):02x}: {cause}", line)
    start = 0
    while len(text) - start > limit:
        end = text.rfind("\n", start, start + limit + 1)
        if end < 0:
            line = document.line_at(start)
            raise document.limit_error("characters in a line", "max_line_length", line)
        start = end + 1
