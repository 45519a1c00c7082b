//! Show mazeref's mazes and records as terminal text, SVG and HTML.
