"""What all algorithms share: parameters, inputs, outputs and styles."""
