"""Generated forests and scans whose truth is known."""
