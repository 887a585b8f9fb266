"""What goes over the wire: links in, and messages out."""
