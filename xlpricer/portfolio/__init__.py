"""Policy files and data frames, valued whole."""
