"""Runs exported circuits through the vendors' SDKs. The supported interface is the command."""
