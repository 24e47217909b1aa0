"""The FCC's rules as dated data: limits, terms, triggers and citations."""

from filings.rules.editions import PART_100, rule_set_on
from filings.rules.rule_set import RuleSet

__all__ = ["PART_100", "RuleSet", "rule_set_on"]
