"""Scale drawings as SVG and DXF: shapes, dimensions, weld symbols and labels that keep clear of each other."""
