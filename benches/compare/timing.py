"""Running both sides in turn, and printing what they took."""

import statistics
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

Words = list[str | Path]
Work = Callable[[], object]


def seconds(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(label: str, ours: Work, peer: Work, peer_share: float = 1, turns: int = 5) -> None:
    """Prints medians. The peer may be given a share of the work, and its time is scaled up."""
    report(label, [(seconds(ours), seconds(peer) / peer_share) for _ in range(turns)])


def report(label: str, pairs: list[tuple[float, float]]) -> None:
    own, other = (statistics.median(side) for side in zip(*pairs, strict=True))
    print(f"{label:<44}{own:8.3f} s   peer {other:8.2f} s  {other / own:6.1f} times", flush=True)


@dataclass(frozen=True)
class Bench:
    program: str
    folder: Path
    network: Path | None
    design: Path | None
    model: Path | None

    def run(self, *words: str | Path) -> int:
        """Gives the peak memory in bytes. GNU time starts it, since a child of this process would inherit our peak."""
        done = subprocess.run(["time", "-f", "%M", self.program, *words], capture_output=True, text=True)
        if done.returncode != 0:
            raise SystemExit(done.stderr)
        return int(done.stderr.split()[-1]) * 1024

    def beside(self, label: str, words: Words, peer: Work, peer_share: float = 1, turns: int = 5) -> None:
        compare(label, lambda: self.run(*words), peer, peer_share, turns)

    def alone(self, label: str, words: Words) -> None:
        peaks: list[int] = []
        best = min(seconds(lambda: peaks.append(self.run(*words))) for _ in range(2))
        sizes = " to ".join(f"{word.stat().st_size / 1e6:.0f}" for word in words if isinstance(word, Path))
        print(f"{label:<44}{best:8.3f} s   peak {max(peaks) / 1e6:6.0f} MB   files {sizes} MB", flush=True)
