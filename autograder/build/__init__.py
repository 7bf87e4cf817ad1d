"""From lesson sources to notebooks and sealed keys."""
