from threading import Event

import polars as pl
import pytest

from lifeshape.pipeline.parallel import Background, map_ahead
from lifeshape.store.frames import take_row_groups


def test_work_goes_on_behind_a_long_job_but_not_far_and_results_keep_their_order():
    passed, too_far = Event(), Event()

    def work(number):
        if number == 6:
            passed.set()
        if number == 20:
            too_far.set()
        return number if number or (passed.wait(20) and not too_far.wait(0.2)) else None

    assert list(map_ahead(work, range(50), 2)) == list(range(50))


@pytest.mark.parametrize("is_last", [True, False])
def test_the_failure_of_a_job_in_the_background_is_raised(is_last):
    def run():
        with Background(lambda: 1 / 0) as background:
            if not is_last:
                background.start(int)

    with pytest.raises(ZeroDivisionError):
        run()


def test_only_whole_row_groups_are_taken_and_no_row_is_lost():
    waiting = pl.DataFrame({"row": range(250_000)}).iter_slices(100_000)
    waiting, more = [next(waiting)], list(waiting)
    assert take_row_groups(waiting).is_empty()
    waiting += more
    assert take_row_groups(waiting)["row"].to_list() == list(range(245_760))
    assert pl.concat(waiting)["row"].to_list() == list(range(245_760, 250_000))
