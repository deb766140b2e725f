"""Signed notices of issued, amended and withdrawn certificates, sent from an outbox."""
