"""One dowel under a given shear."""

from springbed import dowel
from springbed._base.methods import declared
from springbed.design._kind import Kind
from springbed.design._schema import keys_of
from springbed.design.kinds.dowel import sheet
from springbed.design.kinds.dowel.results import BAR_CHECKS, of_dowel

KIND = Kind(
    "dowel",
    keys_of(dowel.analyze, declared("dowel.analyze")) | BAR_CHECKS,
    lambda case: of_dowel(case, case.call(dowel.analyze)),
    sheet.draw,
    sheet.workings,
    usual_words={"shear": "load force v p vu ved dowel_load dowel_shear shear_force"},
)
