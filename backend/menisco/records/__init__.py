"""What the laboratory keeps on file: itself, its people, customers, equipment and procedures."""
