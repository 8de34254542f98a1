"""The edge detection of the stand-in for RPi.GPIO."""
import select
import threading
import time
import traceback


class Detector:
    """Takes the edges that come on a descriptor, but for those within the bounce time of the last."""

    def __init__(self, descriptor, bouncetime):
        self.callbacks, self.has_fired, self.is_wanted = [], False, True
        self._edges = open(descriptor, 'rb', buffering=0)
        self._bounce, self._last = max(bouncetime or 0, 0) / 1000, None

    def __del__(self):
        self._edges.close()

    def wait(self, timeout=None):
        poll = select.poll()
        poll.register(self._edges, select.POLLIN)
        while poll.poll(timeout) and self._edges.read(1):
            now = time.monotonic()
            if self._last is None or now - self._last >= self._bounce:
                self._last = now
                return True
        return False

    def start(self, channel):
        threading.Thread(target=self._serve, args=(channel,), daemon=True).start()

    def _serve(self, channel):
        while self.wait() and self.is_wanted:
            self.has_fired = True
            for callback in self.callbacks:
                try:
                    callback(channel)
                except Exception:
                    traceback.print_exc()
