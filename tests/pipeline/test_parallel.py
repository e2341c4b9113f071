from threading import Event

import polars as pl
import pytest

from lifeshape.pipeline.parallel import Background, map_ahead
from lifeshape.store.frames import take_row_groups


def test_work_goes_on_behind_a_long_job_but_not_far_and_results_keep_their_order():
    passed, taken = Event(), []

    def work(number):
        if number == 6:
            passed.set()
        return number if number or passed.wait(20) else None

    results = map_ahead(work, (taken.append(number) or number for number in range(50)), 2)
    assert next(results) == 0
    assert len(taken) <= 9
    assert list(results) == list(range(1, 50))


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
