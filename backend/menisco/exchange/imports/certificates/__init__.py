"""Another laboratory's certificate: a DCC, the PDF that carries one, or text pasted from a PDF."""
