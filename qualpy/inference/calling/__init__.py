"""Calls: finding the callee, matching arguments, and what signatures and frameworks say."""
