import gc
import weakref


class Knot:
    def __init__(self):
        self.itself = self


def test_old_garbage_is_swept_in_a_lull_and_never_between_frames(window):
    window.settle()
    knot = Knot()
    gone = weakref.ref(knot)
    gc.collect()
    del knot
    kept = [[] for _ in range(300_000)]  # enough to bring on a full collection, if it were left to itself
    for _ in range(20):
        window.app.gui.redraw()
        window.step()
        window.step(0.01)
    assert gone() is not None
    del kept
    window.step(1)
    assert gone() is None
