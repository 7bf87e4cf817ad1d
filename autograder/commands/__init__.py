"""The commands of `huffkit-ta`. Each module defines one, as `command`, and imports lazily."""
