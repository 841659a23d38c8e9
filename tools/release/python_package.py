"""The build backend of the Python package (PEP 517). `make wheel` runs it as a script."""

import base64
import gzip
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "src/api/python/flipsmith"


def version() -> str:
    header = (ROOT / "src/api/flipsmith.h").read_text()
    return str(re.findall(r'^#define FLIPSMITH_VERSION "(.*)"$', header, re.MULTILINE)[0])


def metadata() -> bytes:
    fields = f"""\
Metadata-Version: 2.1
Name: flipsmith
Version: {version()}
Summary: Local search for SAT and MaxSAT, and the discovery of its heuristics
License: MIT
Classifier: Operating System :: POSIX :: Linux
Classifier: Typing :: Typed
Requires-Python: >=3.10
Description-Content-Type: text/markdown

"""
    return fields.encode() + (ROOT / "README.md").read_bytes()


def make(target: str) -> Path:
    """A file of the build folder. Under another make, that one's settings and jobs hold."""
    build = Path(os.environ.get("BUILD", "build"))
    jobs = [] if "MAKEFLAGS" in os.environ else [f"-j{len(os.sched_getaffinity(0))}"]
    goal = "dist" if target.endswith(".tar.gz") else str(build / target)
    # Debug information would be most of the wheel, and takes long to write.
    environment = {"CFLAGS": "-O2", **os.environ}
    try:
        subprocess.run(
            ["make", *jobs, goal], cwd=ROOT, env=environment, check=True, close_fds=False
        )
    except FileNotFoundError:
        sys.exit("flipsmith is built by make. On Debian or Ubuntu: apt-get install build-essential")
    except subprocess.CalledProcessError as error:
        sys.exit(error.returncode)
    return ROOT / build / target


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
    return f"{name},sha256={digest.decode()},{len(content)}\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    # ctypes loads the library, so one wheel serves every version of Python.
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"flipsmith-{version()}.dist-info"
    sources = sorted(path for path in PACKAGE.iterdir() if path.suffix in (".py", ".typed"))
    files = {f"flipsmith/{path.name}": path.read_bytes() for path in sources}
    files["flipsmith/libflipsmith.so"] = make("libflipsmith.so").read_bytes()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    # CaDiCaL is linked statically.
    if (licence := Path("/usr/share/doc/libcadical-dev/copyright")).exists():
        files[f"{info}/LICENSE.cadical"] = licence.read_bytes()
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: flipsmith\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    )
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()

    wheel = Path(wheel_directory, f"flipsmith-{version()}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # Its date is fixed, so a build repeats itself.
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The tarball of `make dist`, with the metadata that an index asks for."""
    name = f"flipsmith-{version()}"
    plain = io.BytesIO(gzip.decompress(make(f"{name}.tar.gz").read_bytes()))
    with tarfile.open(fileobj=plain, mode="a") as archive:
        entry = tarfile.TarInfo(f"{name}/PKG-INFO")
        entry.size, entry.mtime = len(metadata()), archive.getmembers()[0].mtime
        archive.addfile(entry, io.BytesIO(metadata()))
    Path(sdist_directory, f"{name}.tar.gz").write_bytes(gzip.compress(plain.getvalue(), mtime=0))
    return f"{name}.tar.gz"


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
