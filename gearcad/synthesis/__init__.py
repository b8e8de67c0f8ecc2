"""From a [target] to teeth, and the family and the areas of existence around a design."""
