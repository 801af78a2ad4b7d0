"""Reading worksheets: bytes -> grid -> tables -> columns -> lines -> study."""
