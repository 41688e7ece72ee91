"""These colors carry dark text, and show on a light page and on a dark one."""

DISTINCT = (
    "#6ea8e5", "#f2a950", "#6cc48f", "#c39be0", "#e8d45c", "#5fcad1",
    "#f0a0c0", "#b99a78", "#b3cf5e", "#8f96ec", "#c4cbd4", "#3fa9a0",
)  # fmt: skip


def distinct(number: int) -> str:
    """Return the color of a class. After the first dozen, hues advance by the golden angle."""
    if 1 <= number <= len(DISTINCT):
        return DISTINCT[number - 1]
    return f"hsl({number * 137 % 360} 58% {60 + number % 3 * 8}%)"


def graded(level: int, bottom: int, top: int) -> str:
    """Return a level's color: pale blue at `bottom`, then green, and orange at `top`."""
    share = 100 * (level - bottom) // max(top - bottom, 1)
    return f"hsl({210 - share * 180 // 100} 72% {80 - share * 20 // 100}%)"


def striped(colors: list[str]) -> str:
    """Return a CSS background with a band of each color."""
    bands = (f"{color} 0 {100 * i // len(colors)}%" for i, color in enumerate(colors, start=1))
    return f"linear-gradient({','.join(bands)})"
