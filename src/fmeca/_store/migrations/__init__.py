"""Alembic migrations. A released one is never changed: add the next, and a fixture for it."""
