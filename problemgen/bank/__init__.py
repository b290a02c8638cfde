"""Bank and exam files: their schemas, loading them, and drawing variants."""
